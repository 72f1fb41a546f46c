import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.tools.*;

/** Prints the spans of each file's functions, as programs.ts describes. */
public class Spans extends TreeScanner<Void, Void> {
  private final List<String> found = new ArrayList<>();
  private final CompilationUnitTree unit;
  private final SourcePositions positions;

  Spans(CompilationUnitTree unit, SourcePositions positions) {
    this.unit = unit;
    this.positions = positions;
  }

  private void add(Tree tree) {
    LineMap lines = unit.getLineMap();
    long first = lines.getLineNumber(positions.getStartPosition(unit, tree));
    found.add(first + "-" + lines.getLineNumber(positions.getEndPosition(unit, tree) - 1));
  }

  @Override
  public Void scan(Tree tree, Void unused) {
    if (tree instanceof MethodTree method && method.getBody() != null) add(tree);
    if (tree instanceof LambdaExpressionTree) add(tree);
    if (tree instanceof ClassTree type) {
      type.getMembers().stream().filter(BlockTree.class::isInstance).forEach(this::add);
    }
    return super.scan(tree, unused);
  }

  private static String spans(JavaCompiler compiler, StandardJavaFileManager files, String path)
      throws IOException {
    var faults = new DiagnosticCollector<JavaFileObject>();
    var task = (JavacTask) compiler.getTask(null, files, faults, null, null, files.getJavaFileObjects(path));
    CompilationUnitTree unit = task.parse().iterator().next();
    if (faults.getDiagnostics().stream().anyMatch(fault -> fault.getKind() == Diagnostic.Kind.ERROR)) {
      return "rejected";
    }
    var scanner = new Spans(unit, Trees.instance(task).getSourcePositions());
    scanner.scan(unit, null);
    return String.join(" ", scanner.found);
  }

  public static void main(String[] arguments) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    for (var paths = new Scanner(System.in); paths.hasNextLine(); ) {
      System.out.println(spans(compiler, files, paths.nextLine()));
    }
  }
}
