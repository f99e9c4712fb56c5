package main

import (
	"fmt"
	"os/exec"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/run/serve"
)

// usualPort is tried first, since a browser keeps a page's unsaved work by its address.
const usualPort = 8728

func serveCommand() *cobra.Command {
	var port uint16
	var staysShut bool
	cmd := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Make, edit and repair a roster on a page in your browser",
		Long: `Open a page on which to make, edit, repair and hand out a roster. Only this computer can reach it.
The page saves its rules to FILE, which need not exist yet. No other file is read or written. Ctrl-C ends it.`,
		Example: `  satomata serve
  satomata serve roster.yaml --port 8080 --no-browser`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			server, err := serve.New(append(args, "")[0])
			if err != nil {
				return err
			}
			address, err := server.Listen(int(port))
			if err != nil && !cmd.Flags().Changed("port") {
				address, err = server.Listen(0)
			}
			if err != nil {
				return failed(fmt.Errorf("%w; choose another --port", err))
			}
			fmt.Println(address)
			say("the page works for as long as this runs; Ctrl-C ends it")
			if !staysShut {
				go openBrowser(address)
			}
			return failed(server.Serve(cmd.Context()))
		},
	}
	cmd.Flags().Uint16Var(&port, "port", usualPort, "the port on 127.0.0.1; 0 for any that is free")
	cmd.Flags().BoolVar(&staysShut, "no-browser", false, "only print the page's address")
	return cmd
}

func openBrowser(address string) {
	opener := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "darwin":
		opener = exec.Command("open", address)
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	}
	if opener.Run() != nil {
		say("no browser could be opened; open the address yourself")
	}
}
