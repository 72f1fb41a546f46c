import { expect, it } from 'vitest';
import { edgesOf, expectCallers } from './support.js';

const C = {
  'include/api.h': 'int run(void);\nvoid poll(void);\nstatic inline int small(void) { return 1; }',
  'src/api.c':
    '#include "api.h"\nstatic int own(void) { return 0; }\nint run(void) { return own(); } // =own',
  'src/linux.c': 'void poll(void) {}',
  'src/mac.c': 'void poll(void) {}',
  'src/stdio.h': '',
  'tool/time.h': '',
  'tool/main.c': `#include <api.h>
#include <time.h>
static int own(void) { return 0; }
int main(void) {
  run(); // =run
  small(); // =small
  poll(); // ?poll
  own();
}
void other(int (*run)(void)) { run(); }`,
};

const CPP = {
  'server.h': `namespace web {
class Base { public: virtual void start() = 0; };
class Server : public Base {
 public:
  Server(int port);
  void start() override;
  void send(int a, int b = 0);
  void send();
 private:
  Server* peer_;
};
void run();
}
namespace other { void run(); }`,
  'server.cc': `#include "server.h"
namespace web {
Server::Server(int port) {}
void Server::start() {
  send(1); // =send
  peer_->send();
  run(); // =run
}
void Server::send(int a, int b) {}
void Server::send() {}
void run() {}
}
namespace other { void run() {} }`,
  'main.cc': `#include "server.h"
void use(web::Base* base, std::unique_ptr<web::Server> held) {
  web::Server server(80); // =made
  server.start(); // =start
  held->send(1, 2); // =send
  base->start(); // ?start
  web::run(); // =run
  other::run();
}`,
};

it('finds callers in C', () =>
  expectCallers(C, {
    run: 'src/api.c:run',
    own: 'src/api.c:own',
    small: 'include/api.h:small',
    poll: 'src/mac.c:poll',
  }));

it('finds callers in C++', () =>
  expectCallers(CPP, {
    made: 'server.cc:3',
    start: 'server.cc:start',
    send: 'server.cc:9',
    run: 'server.cc:web::run',
  }));

it('finds includes, and takes no stray header for a system one', async () => {
  expect(await edgesOf(C)).toEqual(['src/api.c > include/api.h', 'tool/main.c > include/api.h']);
});
