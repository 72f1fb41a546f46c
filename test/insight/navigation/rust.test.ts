import { expect, it } from 'vitest';
import { edgesOf, expectCallers } from './support.js';

const FILES = {
  'kit/Cargo.toml': '[package]\nname = "my-kit"',
  'kit/src/lib.rs':
    'pub mod net;\npub use net::server::Server;\npub fn run() {}\npub trait Start { fn start(&self); }',
  'kit/src/net/mod.rs': 'pub mod server;\nmod extra;',
  'kit/src/net/server.rs': `
use crate::{run, Start};
pub struct Server { port: u16 }
impl Server {
    pub fn new() -> Result<Self, ()> { run(); todo!() } // =run
    pub fn port(&self) -> u16 { self.port }
}
impl Start for Server { fn start(&self) { self.port(); } } // =port
mod tests {
    use super::*;
    fn check() {
        assert_eq!(Server::new().unwrap().port(), 1); // =new =port
        let run = run(); // =run
        run();
    }
}`,
  'kit/src/net/extra.rs': `
use super::server::Server;
impl Server { fn again() { Self::new(); } } // =new
fn any(one: &dyn crate::Start) { one.start(); } // ?start`,
  'app/Cargo.toml': '[package]\nname = "app"',
  'app/src/main.rs': `
use my_kit::{self as kit, Server as Web};
fn main() {
    let web = Web::new()?; // =new
    web.start(); // =start
    kit::run(); // =run
    String::new();
}`,
};

it('finds callers in Rust', () => {
  const server = 'kit/src/net/server.rs';
  return expectCallers(FILES, {
    run: 'kit/src/lib.rs:run',
    new: `${server}:Server::new`,
    port: `${server}:port`,
    start: `${server}:start`,
  });
});

it('finds imports in Rust', async () => {
  expect(await edgesOf(FILES)).toEqual([
    'app/src/main.rs > kit/src/lib.rs',
    'kit/src/lib.rs > kit/src/net/mod.rs',
    'kit/src/lib.rs > kit/src/net/server.rs',
    'kit/src/net/extra.rs > kit/src/net/server.rs',
    'kit/src/net/mod.rs > kit/src/net/extra.rs',
    'kit/src/net/mod.rs > kit/src/net/server.rs',
    'kit/src/net/server.rs > kit/src/lib.rs',
  ]);
});
