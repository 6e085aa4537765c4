// This program does everything for which Go's runtime reads its symbol table.
package main

import (
	"fmt"
	"iter"
	"reflect"
	"runtime"
	"runtime/debug"
)

type node struct {
	value int
	next  *node
}

// deep keeps pointers in frames while the stack is moved and the heap collected.
func deep(depth int, list *node) int {
	local := node{depth, &node{1, list}}
	if depth > 0 {
		return deep(depth-1, &local) + local.next.value
	}
	sum := 0
	for range 3 {
		runtime.GC()
		for range 10_000 {
			garbage = &node{-1, nil}
		}
	}
	for ; list != nil; list = list.next {
		sum += list.value
	}
	return sum
}

var garbage *node

// Value is reached from a *node through a wrapper.
func (n node) Value() int { return n.value }

// Sum is called through reflect, whose stub is then on a stack that is moved and scanned.
func (n *node) Sum(list *node) int { return deep(2000, list) + n.value }

var nothing interface{ Value() int } = (*node)(nil)

func catch(f func()) {
	defer func() { fmt.Println(recover(), len(debug.Stack()) > 0) }()
	defer fmt.Print("deferred ")
	f()
}

func main() {
	fmt.Println(deep(500, nil))
	catch(func() { _ = make([]int, 2)[garbage.value+6] })
	catch(func() { _ = garbage.next.value })
	catch(func() { _ = any(garbage).(string) })
	catch(func() {
		next, _ := iter.Pull(func(yield func(int) bool) {
			yield(deep(100, nil))
			panic("from a coroutine")
		})
		fmt.Print(next())
		runtime.GC()
		next()
	})
	catch(func() { nothing.Value() })
	catch(func() { reflect.ValueOf(garbage).Elem().Field(0).SetInt(1) })
	sum := reflect.ValueOf(&node{7, nil}).MethodByName("Sum")
	fmt.Println(sum.Interface().(func(*node) int)(&node{1, nil}))
	fmt.Println(reflect.MakeFunc(sum.Type(), sum.Call).Interface().(func(*node) int)(&node{2, nil}))
}
