module github.com/cm2go/cm2go

go 1.26.0

// Following changes of the CPU limit takes a goroutine at each start.
godebug updatemaxprocs=0

require (
	github.com/dave/jennifer v1.7.1
	github.com/dsnet/compress v0.0.1
	github.com/google/go-cmp v0.7.0
	github.com/klauspost/compress v1.20.5
	github.com/mikelolasagasti/xz v1.0.1
	github.com/ulikunitz/xz v0.5.17
	golang.org/x/mod v0.43.0
	golang.org/x/sys v0.50.0
	golang.org/x/term v0.48.0
	golang.org/x/tools v0.53.0
)

require golang.org/x/sync v0.25.0 // indirect
