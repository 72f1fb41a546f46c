import { expect, it } from 'vitest';
import { edgesOf, expectCallers } from './support.js';

const FILES = {
  'src/app/__init__.py': 'from .core import run as launch\nfrom . import core',
  'src/app/core.py': `
def run(): pass
class Base:
    def __init__(self): pass
    def start(self): pass
    def both(self):
        self.start() # =base ?server
        start()`,
  'src/app/web/__init__.py': '',
  'src/app/web/server.py': `
from ..core import *
class Server(Base):
    def start(self):
        super().start() # =base
        run() # =run
@run # =run
def use(server: "Server", other, run):
    server.start() # =server
    other.start() # ?base ?server
    run()`,
  'tests/test_app.py': `
import app.core
from app import launch, core as short
from typing import TYPE_CHECKING
if TYPE_CHECKING:
    from app.web import server
app.core.run() # =run
launch() # =run
made = short.Base() # =made
made.start() # =base ?server
"run()"`,
};

it('finds callers in Python', () =>
  expectCallers(FILES, {
    run: 'src/app/core.py:run',
    base: 'src/app/core.py:start',
    made: 'src/app/core.py:__init__',
    server: 'src/app/web/server.py:start',
  }));

it('finds imports in Python', async () => {
  expect(await edgesOf(FILES)).toEqual([
    'src/app/__init__.py > src/app/core.py',
    'src/app/web/server.py > src/app/core.py',
    'tests/test_app.py > src/app/__init__.py',
    'tests/test_app.py > src/app/core.py',
    'tests/test_app.py > src/app/web/server.py type',
  ]);
});
