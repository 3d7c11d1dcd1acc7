module example.com/release

go 1.26.0

tool github.com/cm2go/cm2go/cmd/cm2go

require github.com/cm2go/cm2go v0.0.0

replace github.com/cm2go/cm2go => ../..
