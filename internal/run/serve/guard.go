package serve

// Any site that the planner visits can make their browser call this server. It may also point a name of its own at this computer.

import (
	"errors"
	"net"
	"net/http"
	"strconv"
)

const (
	loopback = "127.0.0.1"
	// policy lets the page use its own files and server, and put no text into the document as markup.
	policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"
)

var errTooLarge = errors.New("that is more than the page takes; the command line takes larger files")

func guarded(next http.Handler) http.Handler {
	crossOrigin := http.NewCrossOriginProtection()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range map[string]string{
			"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff", "Cross-Origin-Resource-Policy": "same-origin", "Cache-Control": "no-store",
		} {
			w.Header().Set(name, value)
		}
		// The library lets every GET through.
		asPost := *r
		asPost.Method = http.MethodPost
		origin := r.Header.Get("Origin")
		switch {
		case !namesThisServer(r), origin != "" && origin != "http://"+r.Host, crossOrigin.Check(&asPost) != nil:
			http.Error(w, "Satomata answers only its own page. Type the address that it printed into your browser.", http.StatusForbidden)
		case r.ContentLength > maxRequest:
			refuse(w, &http.MaxBytesError{Limit: maxRequest})
		default:
			http.MaxBytesHandler(next, maxRequest).ServeHTTP(w, r)
		}
	})
}

func namesThisServer(r *http.Request) bool {
	host, port, err := net.SplitHostPort(r.Host)
	if err != nil {
		host, port = r.Host, "80"
	}
	local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return ok && port == strconv.Itoa(local.Port) && (host == loopback || host == "localhost")
}
