package io.connex;

import static com.tngtech.archunit.core.domain.JavaModifier.ABSTRACT;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.management.MBeanAttributeInfo;
import javax.management.StandardMBean;

/** Lists the public API, with a line for each fact that a caller or an implementer may rely on. */
final class ApiSignatures {
  /** Starts the line for a method that an implementer has to write. */
  static final String OBLIGATION = "abstract ";

  private ApiSignatures() {}

  /** Prints the list for the classes on the class path, which is how a release's file is made. */
  public static void main(String[] arguments) {
    list().forEach(System.out::println);
  }

  static Set<String> list() {
    Set<String> lines = new TreeSet<>();
    ProductClasses.CLASSES.stream()
        .filter(ProductClasses::isPublished)
        .forEach(type -> addType(type, lines));
    ProductClasses.CLASSES.stream()
        .filter(type -> type.getName().endsWith("MXBean"))
        .forEach(bean -> addAttributes(bean.reflect(), lines));
    return lines;
  }

  private static void addType(JavaClass imported, Set<String> lines) {
    Class<?> type = imported.reflect();
    String name = type.getName();
    lines.add((type.isInterface() ? "interface " : "class ") + name + typeParametersOf(type));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> lines.add("subtype " + name + " of " + parent.getTypeName()));
    boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    if (open) {
      lines.add("extensible " + name);
    }
    if (!imported.getModifiers().contains(ABSTRACT)) {
      lines.add("concrete " + name);
    }
    Stream.of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .<Member>flatMap(Arrays::stream)
        .filter(member -> !member.isSynthetic())
        .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .forEach(member -> lines.add(signatureOf(member)));
    for (Method method : open ? methodsOf(type) : new Method[0]) {
      if (Modifier.isAbstract(method.getModifiers())) {
        lines.add(OBLIGATION + name + " " + method.getName() + parametersOf(method));
      }
    }
  }

  /** Inherited methods count, since a new parent can bring abstract ones. */
  private static Method[] methodsOf(Class<?> type) {
    return Stream.of(type.getMethods(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .toArray(Method[]::new);
  }

  /** A method may gain a body or a lock, and in a final class its own final means nothing. */
  private static String signatureOf(Member member) {
    String signature =
        member instanceof Field field
            ? field.toGenericString()
            : ((Executable) member).toGenericString();
    if (member instanceof Method && Modifier.isFinal(member.getDeclaringClass().getModifiers())) {
      signature = signature.replace("final ", "");
    }
    return signature.replaceAll("\\b(abstract|default|synchronized) ", "");
  }

  private static String typeParametersOf(Class<?> type) {
    int count = type.getTypeParameters().length;
    return count == 0 ? "" : Arrays.toString(type.getTypeParameters());
  }

  private static String parametersOf(Method method) {
    return Arrays.stream(method.getGenericParameterTypes())
        .map(Type::getTypeName)
        .toList()
        .toString();
  }

  private static <T> void addAttributes(Class<T> bean, Set<String> lines) {
    Object unused =
        Proxy.newProxyInstance(
            bean.getClassLoader(), new Class<?>[] {bean}, (proxy, method, arguments) -> null);
    StandardMBean published = new StandardMBean(bean.cast(unused), bean, true);
    for (MBeanAttributeInfo attribute : published.getMBeanInfo().getAttributes()) {
      Object type = attribute.getDescriptor().getFieldValue("originalType");
      lines.add("jmx " + attribute.getName() + ": " + type);
    }
  }
}
