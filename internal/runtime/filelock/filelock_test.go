package filelock

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestLockExcludesWithinOneProcess(t *testing.T) {
	name := filepath.Join(t.TempDir(), "lock")
	open := func() *os.File {
		f, err := os.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { f.Close() })
		return f
	}
	first, second := open(), open()
	expired, cancel := context.WithCancel(t.Context())
	cancel()

	if err := Lock(expired, first); err != nil {
		t.Fatalf("locking a free file: %v", err)
	}
	if err := Lock(expired, second); !errors.Is(err, context.Canceled) {
		t.Fatalf("locking a held file: %v", err)
	}
	waiter := make(chan error)
	go func() { waiter <- Lock(t.Context(), second) }()
	if err := Unlock(first); err != nil {
		t.Fatal(err)
	}
	if err := <-waiter; err != nil {
		t.Errorf("waiting for the lock: %v", err)
	}
}
