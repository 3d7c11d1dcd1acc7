//go:build !linux

package launch

func growHeapInHugePages() {}
