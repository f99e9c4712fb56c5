package smt

// An option is taken only if we honour it, or if no value of it changes what a script means.
// So each is listed by name: among its neighbours may be one such as smt.arith.ignore_int.

import (
	"fmt"
	"maps"
	"strings"
	"time"
)

// honoured holds the options that have an effect, with their first values, which also show what they take.
// Whatever can be produced is, as with Z3, unless it is turned off.
var honoured = map[string]string{
	":print-success": "false", ":smtlib2-compliant": "false", ":global-declarations": "false",
	":produce-models": "true", ":produce-assignments": "true", ":produce-assertions": "true",
	":produce-unsat-cores": "true", ":produce-unsat-assumptions": "true",
	":dump-models": "false", ":stats": "false", ":warning": "true", ":quiet": "false",
	regularChannel: `"stdout"`, diagnosticChannel: `"stderr"`,
	":random-seed": "0", ":timeout": "0",
}

// synonyms holds the peers' names for those.
var synonyms = map[string]string{
	":global-decls": ":global-declarations", ":model": ":produce-models", ":unsat-core": ":produce-unsat-cores",
	":tlimit-per": ":timeout", ":seed": ":random-seed", ":sat-random-seed": ":random-seed",
	":smt.random-seed": ":random-seed", ":sat.random-seed": ":random-seed",
}

// settled holds the options of which only one value is true of us.
var settled = map[string]string{
	":produce-proofs": "false", ":proof": "false", ":produce-interpolants": "false", ":produce-abducts": "false", ":trace": "false",
	":rlimit": "0", ":rlimit-per": "0", ":reproducible-resource-limit": "0",
	":encoding": "unicode", ":unicode": "true", ":strings-alpha-card": "196608", ":print-unsat-cores-full": "false",
}

// idle holds the options that have no effect, under their first values. They ask for what we do anyway, steer a peer's
// own search, or bear on sorts that we refuse.
var idle = map[string]string{
	"true": `incremental interactive-mode check-models model-validate type-check well-sorted-check model.completion model.compact
		model.inline-def model-evaluator.completion strings-exp`,
	"false": `interactive interactive-prompt auto-config smt.auto-config parallel.enable smt.core.minimize sat.core.minimize minimal-unsat-cores
		smt.mbqi smt.ematching smt.delay-units smt.arith.nl smt.arith.random-initial-value pp.decimal pp.bv-literals
		strings-fmf strings-guess-model model-witness-value nl-cov nl-ext-tplanes arrays-exp fp-exp sets-ext
		finite-model-find fmf-bound fmf-fun full-saturate-quant`,
	"0": `verbosity verbose smt.relevancy smt.case-split smt.phase-selection smt.restart-strategy smt.arith.solver smt.threads
		nlsat.seed sls.random-seed pp.max-depth pp.min-alias-size pp.decimal-precision dag-thresh`,
	"auto": `smt.string-solver smt.qi.eager-threshold smt.qi.lazy-threshold simplification decision force-logic`,
}

// languages holds the options that name a language.
var languages = []string{":lang", ":input-language", ":output-lang", ":output-language"}

// ourLanguage holds cvc5's names for SMT-LIB 2.6. Earlier versions read a string's escapes differently.
var ourLanguage = []string{"auto", "smt", "smt2", "smt2.6", "smtlib", "smtlib2", "smtlib2.6"}

// optionKey spells an option's keyword in one way. Z3 tells neither - from _, nor small letters from capitals.
func optionKey(keyword string) string {
	key := strings.ReplaceAll(strings.ToLower(keyword), "_", "-")
	if standard, ok := synonyms[key]; ok {
		return standard
	}
	return key
}

// defaultOptions holds every option that is supported.
func defaultOptions(settings Settings) map[string]string {
	options := maps.Clone(honoured)
	maps.Copy(options, settled)
	for value, names := range idle {
		for name := range strings.FieldsSeq(names) {
			options[":"+name] = value
		}
	}
	for _, key := range languages {
		options[key] = ourLanguage[0]
	}
	options[":random-seed"] = fmt.Sprint(settings.Options.Seed)
	options[":timeout"] = fmt.Sprint((settings.Timeout + time.Millisecond - 1).Milliseconds())
	return options
}
