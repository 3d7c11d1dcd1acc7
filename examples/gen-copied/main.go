// Command notes runs a CMake script eight times side by side, and calls its function.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"sync"
)

//go:generate cm2go gen notes.cmake
//go:generate cm2go run version.cmake

func main() {
	ctx := context.Background()
	fmt.Println("notes", version)

	var results [8][]string
	var running sync.WaitGroup
	for i := range results {
		running.Go(func() {
			notes, err := RunNotes(ctx, NotesOptions{Defines: map[string]string{"DEFAULT_AUTHOR": fmt.Sprint("writer ", i)}})
			if err == nil {
				err = notes.AddNote(ctx, "draft", AddNoteArgs{Urgent: i == 0, Tags: []string{"a", "b"}})
			}
			if err != nil {
				log.Fatal(err)
			}
			results[i] = notes.List("NOTES")
		})
	}
	running.Wait()
	for _, result := range results {
		fmt.Println(result)
	}

	notes, err := RunNotes(ctx, NotesOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if failure, ok := errors.AsType[*NotesError](notes.AddNote(ctx, "", AddNoteArgs{})); ok {
		fmt.Printf("line %d: %s\n", failure.Line, failure.Message)
	}
	fmt.Println(notes.AddNote(ctx, "draft", AddNoteArgs{Author: "URGENT"}))
}
