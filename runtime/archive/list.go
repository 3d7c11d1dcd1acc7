package archive

import (
	"archive/tar"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/host"
)

// list prints the selected members.
func (r *reading) list(h *host.Host) problems {
	now := localNow(h)
	return r.each(h, func(header *tar.Header, _ io.Reader) (found problems) {
		line := header.Name
		if r.verbose {
			line = longListing(header, now)
		}
		_, err := fmt.Fprintln(h.Stdout, line)
		found.add(err)
		return found
	})
}

// longListing describes a member in the manner of ls -l.
func longListing(header *tar.Header, now time.Time) string {
	user := cmp.Or(header.Uname, strconv.Itoa(header.Uid))
	group := cmp.Or(header.Gname, strconv.Itoa(header.Gid))
	size := strconv.FormatInt(header.Size, 10)
	var link string
	switch header.Typeflag {
	case tar.TypeChar, tar.TypeBlock:
		size = fmt.Sprintf("%d,%d", header.Devmajor, header.Devminor)
	case tar.TypeLink:
		link = " link to " + header.Linkname
	case tar.TypeSymlink:
		link = " -> " + header.Linkname
	}
	const halfYear = 365 * 24 * time.Hour / 2
	layout := "_2 Jan 15:04"
	if now.Sub(header.ModTime).Abs() > halfYear {
		layout = "_2 Jan  2006"
	}
	const groupAndSize = 13 // the columns that they share
	return fmt.Sprintf("%s  0 %-6s %s %*s %s %s%s", modeLetters(header), user, group, max(groupAndSize-len(group)-1, 0), size,
		header.ModTime.In(now.Location()).Format(layout), header.Name, link)
}

func modeLetters(header *tar.Header) []byte {
	letters := []byte("-rwxrwxrwx")
	if tar.TypeLink <= header.Typeflag && header.Typeflag <= tar.TypeFifo {
		letters[0] = "hlcbdp"[header.Typeflag-tar.TypeLink]
	}
	for i := range 9 {
		if header.Mode&(0o400>>i) == 0 {
			letters[1+i] = '-'
		}
	}
	// Set-user-ID, set-group-ID and sticky each share a place with an x.
	for i := range 3 {
		switch place := &letters[3+3*i]; {
		case header.Mode&(0o4000>>i) == 0:
		case *place == 'x':
			*place = "sst"[i]
		default:
			*place = "SST"[i]
		}
	}
	return letters
}
