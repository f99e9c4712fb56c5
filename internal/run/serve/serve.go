// Package serve is the planner's page, and the server behind it.
//
// The server remembers nothing. The browser holds the form and the roster, and sends them with each request.
// It gets back every verdict and figure, and works out none itself.
package serve

import (
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"path"
	"strconv"
)

//go:embed page
var page embed.FS

// A Server answers one computer's browser.
type Server struct {
	file     *givenFile // nil if there is none
	listener net.Listener
}

// New takes the path of the one file that is read and written, or "". If that file exists, it must be a schedule.
func New(path string) (s *Server, err error) {
	s = new(Server)
	if path != "" {
		s.file, err = newGivenFile(path)
	}
	return s, err
}

// Listen returns the page's address. A port of 0 is any that is free.
func (s *Server) Listen(port int) (address string, err error) {
	if s.listener, err = net.Listen("tcp4", net.JoinHostPort(loopback, strconv.Itoa(port))); err != nil {
		return "", err
	}
	return fmt.Sprintf("http://%s/", s.listener.Addr()), nil
}

// Serve follows Listen, and answers until the context ends.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{Handler: s.handler(), ReadHeaderTimeout: readingTime, BaseContext: func(net.Listener) context.Context { return ctx }}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", servePage)
	mux.HandleFunc("GET /{name}", servePage)
	mux.Handle("POST /api/start", answer(s.start))
	mux.Handle("POST /api/save", answer(s.save))
	mux.Handle("POST /api/pattern", answer(openPattern))
	mux.Handle("POST /api/rules", answer(openRules))
	mux.Handle("POST /api/demand", answer(openDemand))
	mux.Handle("POST /api/roster", answer(openRoster))
	mux.Handle("POST /api/review", answer(review))
	mux.Handle("POST /api/workbook", answer(workbook))
	mux.Handle("POST /api/calendar", answer(calendar))
	mux.Handle("POST /api/years", answer(years))
	mux.HandleFunc("POST /api/solve", serveSolve)
	return guarded(mux)
}

// servePage names each type itself, since a system's own table may be wrong about scripts.
func servePage(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(r.PathValue("name"), "index.html")
	content, err := page.ReadFile("page/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	types := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
	w.Header().Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
	_, _ = w.Write(content) // a browser that has gone needs no answer
}

// answer serves a function from JSON to JSON.
func answer[Request, Reply any](work func(context.Context, Request) (Reply, error)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var request Request
		if err := decode(r, &request); err != nil {
			refuse(w, err)
		} else if reply, err := work(r.Context(), request); err != nil {
			refuse(w, err)
		} else {
			send(w, http.StatusOK, reply)
		}
	})
}

// decode reads a request to its end, after which the server notices a browser that goes away.
func decode[Request any](r *http.Request, request *Request) error {
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return err
	}
	return json.Unmarshal(body, request)
}

func send[Reply any](w http.ResponseWriter, status int, reply Reply) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(reply) // a browser that has gone needs no answer
}
