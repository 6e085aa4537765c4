//go:build js && wasm

package jsbridge

import (
	"syscall/js"

	"convic/core"
)

// Register gives the host, which src/engine.ts provides, the calls that are made
// once a run or less. The Calls interface there describes each.
func Register(host js.Value, version string) {
	fail = func(kind, message string) { host.Call("fail", kind, message) }
	calls := map[string]any{
		"search":      call(startSearch),
		"check":       call(func(args []js.Value) any { return add(newCheck(bytesOf(args[0]), args[1].Int())) }),
		"claim":       onRun(claim),
		"verdict":     onRun(verdict),
		"result":      onRun(result),
		"progress":    onRun(progress),
		"answerCount": onRun(func(id int32, _ []js.Value) any { return search(id).AnswerCount() }),
		"answers":     onRun(answers),
		"undo":        onRun(func(id int32, _ []js.Value) any { return search(id).Undo() }),
		"giveBack":    onRun(giveBack),
		"stop":        onRun(stop),
		"close":       onRun(closeRun),
	}
	addStorage(calls)
	host.Call("ready", version, calls)
}

func call(f func(args []js.Value) any) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		defer survive()
		// Notices that these calls give rise to belong to no report.
		defer func() { outbox = outbox[:0] }()
		return f(args)
	})
}

// onRun is call for a function whose first argument is the number of a run.
func onRun(f func(id int32, args []js.Value) any) js.Func {
	return call(func(args []js.Value) any { return f(int32(args[0].Int()), args[1:]) })
}

func startSearch(args []js.Value) any {
	s, err := newSearch(args[0])
	if err != nil {
		refuse(err)
		return nil
	}
	return add(s)
}

func verdict(id int32, _ []js.Value) any {
	v := runs[id].(*check).verdict
	return map[string]any{"valid": v.Valid, "reason": v.Reason, "warnings": arrayOf(v.Warnings, asIs)}
}

func result(id int32, _ []js.Value) any {
	r, err := search(id).Result()
	if err != nil {
		refuse(err)
		return nil
	}
	outbox.putResult(r)
	words := map[string]any{
		"address":     send(),
		"status":      string(r.Status),
		"reason":      string(r.Reason),
		"certificate": string(r.Certificate),
		"warnings":    arrayOf(r.Warnings, asIs),
	}
	if r.Witness != nil {
		words["witness"] = map[string]any{"kind": string(r.Witness.Kind), "explanation": r.Witness.Explanation}
	}
	return words
}

func progress(id int32, _ []js.Value) any {
	outbox.putProgress(search(id).Progress())
	return send()
}

func answers(id int32, args []js.Value) any {
	return string(search(id).Answers(args[0].Int(), args[1].Int()))
}

func giveBack(id int32, args []js.Value) any {
	if err := search(id).GiveBack(core.Ticket(args[0].Int())); err != nil {
		refuse(err)
	}
	return nil
}

func stop(id int32, args []js.Value) any {
	search(id).Stop(core.Reason(args[0].String()))
	return nil
}

func closeRun(id int32, _ []js.Value) any {
	run := runs[id]
	delete(runs, id)
	run.Close()
	return nil
}

// arrayOf converts a slice to what syscall/js makes an array of.
func arrayOf[T any](list []T, convert func(T) any) []any {
	array := make([]any, len(list))
	for i, entry := range list {
		array[i] = convert(entry)
	}
	return array
}

func asIs(text string) any { return text }
