//go:build linux

package main

// apidiff takes a type that has moved behind an alias for a break, so the Go API
// is a recorded listing too, in which an alias and its target count as one name.

import (
	"fmt"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/satomata/satomata/internal/testkit"
)

func typeText(t types.Type) string { return types.TypeString(t, (*types.Package).Name) }

// signatureText leaves out the names of parameters, which no caller can use.
func signatureText(s *types.Signature) string {
	list := func(tuple *types.Tuple) (texts []string) {
		for v := range tuple.Variables() {
			texts = append(texts, typeText(v.Type()))
		}
		return texts
	}
	return fmt.Sprintf("takes (%s) variadic %v gives (%s)", strings.Join(list(s.Params()), ", "), s.Variadic(), strings.Join(list(s.Results()), ", "))
}

func typeFacts(name string, t types.Type) (facts []string) {
	if types.Comparable(t) {
		facts = append(facts, "type "+name+" is comparable")
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		facts = append(facts, "type "+name+" is a struct")
		for field := range fields.Fields() {
			if field.Exported() {
				facts = append(facts, fmt.Sprintf("field %s %s %s embedded %v", name, field.Name(), typeText(field.Type()), field.Embedded()))
			}
		}
	} else {
		facts = append(facts, "type "+name+" is "+typeText(t.Underlying()))
	}
	for prefix, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, fmt.Sprintf("method %s%s %s %s", prefix, name, method.Obj().Name(), signatureText(method.Type().(*types.Signature))))
			}
		}
	}
	return facts
}

// goAPI lists every exported name of a module, and says what each alias stands for.
func goAPI(module string) (facts []string, aliases map[string]string) {
	aliases = map[string]string{}
	for _, p := range testkit.Must(packages.Load(&packages.Config{Dir: module, Mode: packages.NeedName | packages.NeedTypes}, "./...")) {
		if p.Name == "main" || strings.Contains(p.PkgPath, "/internal/") {
			continue
		}
		for _, local := range p.Types.Scope().Names() {
			object, name := p.Types.Scope().Lookup(local), p.Name+"."+local
			if !object.Exported() {
				continue
			}
			switch object := object.(type) {
			case *types.Const:
				facts = append(facts, fmt.Sprintf("const %s %s = %v", name, typeText(object.Type()), object.Val()))
			case *types.Var:
				facts = append(facts, fmt.Sprintf("var %s %s", name, typeText(object.Type())))
			case *types.Func:
				facts = append(facts, fmt.Sprintf("func %s %s", name, signatureText(object.Signature())))
			case *types.TypeName:
				aliases[name] = typeText(types.Unalias(object.Type()))
				facts = append(facts, typeFacts(name, types.Unalias(object.Type()))...)
			}
		}
	}
	slices.Sort(facts)
	return facts, aliases
}

func TestTheReleasedGoAPIIsKept(t *testing.T) {
	t.Parallel()
	facts, aliases := goAPI(root)
	qualified := regexp.MustCompile(`\w+\.\w+`)
	wantKept(t, "api.txt", facts, func(fact string) string {
		return qualified.ReplaceAllStringFunc(fact, func(name string) string {
			if target, ok := aliases[name]; ok {
				return target
			}
			return name
		})
	})
}
