import { expect, it } from 'vitest';
import { edgesOf, expectCallers } from './support.js';

const FILES = {
  'src/main/org/app/Base.java': `package org.app;
public class Base {
  public Base() {}
  public void start() {}
  public void start(int port) { start(); } // =base ?server
  public static Server make() { return null; }
}`,
  'src/main/org/app/Server.java': `package org.app;
public class Server extends Base {
  Server() { super(); } // =made
  @Override public void start() {
    super.start(); // =base
    start(80); // =port
  }
}`,
  'src/main/org/app/Unused.java': 'package org.app; class Unused { void start() { start(); } }',
  'src/test/org/tool/Main.java': `package org.tool;
import static org.app.Base.make;
import org.app.*;
import java.lang.Thread;
class Main {
  Server field;
  void main(Thread thread) {
    make().start(); // =server
    field.start(1); // =port
    var base = new Base(); // =made
    base.start(); // =base ?server
    thread.start();
  }
}`,
};

it('finds callers in Java', () => {
  const base = 'src/main/org/app/Base.java';
  return expectCallers(FILES, {
    made: `${base}:3`,
    base: `${base}:4`,
    port: `${base}:5`,
    server: 'src/main/org/app/Server.java:start',
  });
});

it('finds imports in Java', async () => {
  expect(await edgesOf(FILES)).toEqual([
    'src/test/org/tool/Main.java > src/main/org/app/Base.java',
    'src/test/org/tool/Main.java > src/main/org/app/Server.java',
  ]);
});
