package fileops

import (
	"fmt"
	"io/fs"
)

var permissionBits = [...]struct {
	name string
	bit  fs.FileMode
}{
	{"OWNER_READ", 0o400}, {"OWNER_WRITE", 0o200}, {"OWNER_EXECUTE", 0o100},
	{"GROUP_READ", 0o040}, {"GROUP_WRITE", 0o020}, {"GROUP_EXECUTE", 0o010},
	{"WORLD_READ", 0o004}, {"WORLD_WRITE", 0o002}, {"WORLD_EXECUTE", 0o001},
	{"SETUID", fs.ModeSetuid}, {"SETGID", fs.ModeSetgid},
}

// ParsePermissions returns the mode that the names add up to.
func ParsePermissions(names []string) (fs.FileMode, error) {
	var mode fs.FileMode
names:
	for _, name := range names {
		for _, permission := range permissionBits {
			if permission.name == name {
				mode |= permission.bit
				continue names
			}
		}
		return 0, fmt.Errorf("%q is not a permission such as OWNER_READ", name)
	}
	return mode, nil
}
