import { expect, it } from 'vitest';
import { edgesOf, expectCallers } from './support.js';

const FILES = {
  'go.mod': 'module example.com/app\n',
  'web/server.go': `package web
type Server struct { Base }
type Base struct{}
type Starter interface { Start() }
func New() (*Server, error) { return nil, nil }`,
  'web/start.go': `package web
func (b *Base) Start() {}
func Any(s Starter) {
	s.Start() // ?start
	New() // =new
}`,
  'web/web_test.go': 'package web',
  'main.go': `package main
import (
	"errors"
	site "example.com/app/web"
)
func New() {}
func main() {
	server, err := site.New() // =new
	server.Start() // =start
	errors.New("Start()")
	New()
}`,
};

it('finds callers in Go', () =>
  expectCallers(FILES, { new: 'web/server.go:New', start: 'web/start.go:Base.Start' }));

it('finds imports in Go', async () => {
  expect(await edgesOf(FILES)).toEqual(['main.go > web/server.go', 'main.go > web/start.go']);
});
