package serve

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/text"
)

func refuse(w http.ResponseWriter, err error) {
	status := http.StatusBadRequest
	if _, isLarge := errors.AsType[*http.MaxBytesError](err); isLarge {
		status, err = http.StatusRequestEntityTooLarge, errTooLarge
	} else if errors.Is(err, errChangedOnDisk) {
		status = http.StatusConflict
	}
	send(w, status, faultOf(err))
}

func faultOf(err error) *form.Fault {
	if fault, ok := errors.AsType[*form.Fault](err); ok {
		return fault
	}
	return &form.Fault{Cause: inWords(err)}
}

// inWords spells out each place such as plan.xlsx#Teams:7, on a line of its own.
func inWords(err error) string {
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		var lines []string
		for _, one := range several.Unwrap() {
			lines = append(lines, inWords(one))
		}
		return strings.Join(lines, "\n")
	}
	placed, ok := errors.AsType[*text.Error](err)
	if !ok || placed.Line == 0 {
		return err.Error()
	}
	if file, sheet, hasSheet := strings.Cut(placed.File, ".xlsx#"); hasSheet {
		return fmt.Sprintf("%s.xlsx, sheet %s, row %d: %s", file, sheet, placed.Line, placed.Cause)
	}
	return fmt.Sprintf("%s, line %d: %s", placed.File, placed.Line, placed.Cause)
}
