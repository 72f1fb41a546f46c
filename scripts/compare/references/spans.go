// Prints the spans of each file's functions, as programs.ts describes.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"strings"
)

func isFunction(node ast.Node) bool {
	if declaration, ok := node.(*ast.FuncDecl); ok {
		return declaration.Body != nil
	}
	_, ok := node.(*ast.FuncLit)
	return ok
}

func spans(path string) string {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, nil, 0)
	if err != nil {
		return "rejected"
	}
	// A //line directive must not move a span.
	line := func(at token.Pos) int { return files.PositionFor(at, false).Line }
	var found []string
	ast.Inspect(file, func(node ast.Node) bool {
		if isFunction(node) {
			found = append(found, fmt.Sprintf("%d-%d", line(node.Pos()), line(node.End())))
		}
		return true
	})
	return strings.Join(found, " ")
}

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		fmt.Println(spans(paths.Text()))
	}
}
