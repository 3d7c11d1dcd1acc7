//go:build !linux

package launch

func growHeapInHugePages(uint64) {}
