package sources

// compute follows a command that only sets variables.
func (f *follower) compute(name string, args []string) {
	f.forget(args)
}
