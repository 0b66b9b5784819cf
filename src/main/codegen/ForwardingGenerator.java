import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.tools.ToolProvider;

/**
 * Writes the classes that pass each call of a JDBC interface to the vendor's object. The build runs
 * it with the folder to write to and the Java release to compile for.
 *
 * <p>They have no method that runs SQL or leads to another of the vendor's objects. A subclass must
 * write those, so that nothing gets past Connex.
 */
final class ForwardingGenerator {
  private static final String FORWARD = "io.connex.jdbc.forward";

  private final Path folder;

  /** It sees the interfaces of the release, where reflection would see those of a later JDK. */
  private final JavacTask compiler;

  private ForwardingGenerator(Path folder, String release) {
    this.folder = folder;
    List<String> options = List.of("--release", release);
    this.compiler =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler().getTask(null, null, null, options, null, null);
  }

  public static void main(String[] arguments) throws IOException {
    new ForwardingGenerator(Path.of(arguments[0]), arguments[1]).writeAll();
  }

  private void writeAll() throws IOException {
    write(
        FORWARD,
        "ForwardingConnection",
        """
        public abstract class ForwardingConnection extends VendorWrapper<Connection>
            implements Connection {
          ForwardingConnection(Connection vendor) {
            super(vendor);
          }
        """,
        forwarded("Connection"));
    write(
        FORWARD,
        "ForwardingStatement",
        """
        public abstract class ForwardingStatement<S extends Statement> extends VendorWrapper<S>
            implements Statement {
          protected ForwardingStatement(S vendor) {
            super(vendor);
          }
        """,
        forwarded("Statement"));
    write(
        "io.connex.jdbc",
        "ForwardingPreparedStatement",
        """
        abstract class ForwardingPreparedStatement<S extends PreparedStatement>
            extends ConnexStatement<S> implements PreparedStatement {
          ForwardingPreparedStatement(ConnexConnection connection, S vendor) {
            super(connection, vendor, TextRouting.PREPARED);
          }
        """,
        forwarded("PreparedStatement"));
    write(
        FORWARD,
        "ForwardingResultSet",
        """
        public abstract class ForwardingResultSet extends VendorWrapper<ResultSet>
            implements ResultSet {
          ForwardingResultSet(ResultSet vendor) {
            super(vendor);
          }
        """,
        forwarded("ResultSet"));
    write(
        FORWARD,
        "ForwardingLabelsResultSet",
        """
        public abstract class ForwardingLabelsResultSet extends ResultSetWrapper {
          protected ForwardingLabelsResultSet(Statement statement, ResultSet vendor) {
            super(statement, vendor);
          }
        """,
        gettersByLabel());
  }

  private List<String> forwarded(String type) {
    return methodsOf(type).stream().map(method -> override(method, argumentsOf(method))).toList();
  }

  /** Each getter that takes a label calls the one that takes the wrapper's own findColumn. */
  private List<String> gettersByLabel() {
    List<String> getters = new ArrayList<>();
    for (ExecutableElement method : methodsOf("ResultSet")) {
      if (method.toString().matches("(<T>)?get\\w+\\(java.lang.String\\b.*")) {
        List<String> arguments = new ArrayList<>(argumentsOf(method));
        arguments.set(0, "findColumn(" + arguments.get(0) + ")");
        getters.add(override(method, arguments));
      }
    }
    return getters;
  }

  private List<ExecutableElement> methodsOf(String type) {
    var members = compiler.getElements().getTypeElement("java.sql." + type).getEnclosedElements();
    return ElementFilter.methodsIn(members).stream()
        .filter(method -> !method.getSimpleName().toString().startsWith("execute"))
        .filter(method -> !leadsToVendor(method.getReturnType()))
        .toList();
  }

  private static boolean leadsToVendor(TypeMirror type) {
    return type.toString()
        .matches("java.sql.(Connection|DatabaseMetaData|\\w*Statement|ResultSet)");
  }

  private static List<String> argumentsOf(ExecutableElement method) {
    return method.getParameters().stream().map(VariableElement::toString).toList();
  }

  private String override(ExecutableElement method, List<String> arguments) {
    return """

          %1$s@Override
          public %2$s%3$s %4$s(%5$s) throws %6$s {
            %7$svendor.%4$s(%8$s);
          }
        """
        .formatted(
            compiler.getElements().isDeprecated(method) ? "@Deprecated " : "",
            method.getTypeParameters().isEmpty() ? "" : "<" + method.getTypeParameters() + "> ",
            method.getReturnType(),
            method.getSimpleName(),
            method.getParameters().stream()
                .map(parameter -> parameter.asType() + " " + parameter)
                .collect(Collectors.joining(", ")),
            method.getThrownTypes(),
            method.getReturnType().getKind() == TypeKind.VOID ? "" : "return ",
            String.join(", ", arguments));
  }

  private void write(String packageName, String name, String opening, List<String> methods)
      throws IOException {
    String source =
        """
        // Written by ForwardingGenerator. Do not edit.
        package %s;

        import java.sql.*;

        @org.jspecify.annotations.NullUnmarked
        %s%s}
        """
            .formatted(packageName, opening, String.join("", methods));
    Path file = folder.resolve(packageName.replace('.', '/')).resolve(name + ".java");
    // A newer file would make Maven compile everything again.
    if (!Files.exists(file) || !Files.readString(file).equals(source)) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, source);
    }
  }
}
