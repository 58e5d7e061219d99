package twostage.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;
import twostage.settings.Quantity;

/** For {@link Reach}: the bytecode of users' classes, and what is known of everyone else's. */
final class UserCode {
  private static final Pattern LIBRARY =
      Pattern.compile("(java|javax|jdk|sun|kotlin|twostage)\\..*|\\[.*");

  /** Classes whose results depend on their arguments alone. */
  private static final Pattern PURE =
      Pattern.compile(
          """
      java\\.lang\\.(Math|StrictMath|Object|Number|Double|Float|Integer|Long|Boolean|String|StringBuilder|Iterable|Comparable|\\w+Exception)
      |java\\.util\\.(List|ArrayList|ArrayDeque|Collection|Iterator|Map|Map\\$Entry|Arrays|NoSuchElementException|function\\..*)
      |kotlin\\.(Unit|Pair|TuplesKt|(math|ranges|collections|comparisons|jvm\\.internal|jvm\\.functions)\\..*)
      |twostage\\.settings\\.(Time|Frequency|Voltage|Current|Resistance|Concentration|Units|Nonlinearity|Loss)(\\$BuiltIn)?
      |twostage\\.dsl\\.(Quantities|PlugIns)Kt
      """,
          Pattern.COMMENTS);

  /** Their members that are exceptions to that. */
  private static final Pattern IMPURE =
      Pattern.compile("random.*|shuffle.*|hashCode|getInteger|getLong|getBoolean|format.*");

  record Method(Class<?> owner, MethodNode node) {
    Class<?> resolve(String internalName) throws ClassNotFoundException {
      return Class.forName(internalName.replace('/', '.'), false, owner.getClassLoader());
    }

    /** Its instructions, without line numbers. */
    String text() {
      Textifier text = new Textifier();
      node.accept(new TraceMethodVisitor(text));
      return owner.getName() + "." + node.name + node.desc + text.getText();
    }
  }

  private final Map<Class<?>, Optional<ClassNode>> classes = new HashMap<>();

  static boolean isLibrary(Class<?> type) {
    return LIBRARY.matcher(type.getName()).matches();
  }

  static boolean isPure(Class<?> type, String member) {
    return (type.isArray() || PURE.matcher(type.getName()).matches())
        && !IMPURE.matcher(member).matches();
  }

  /** Whether a library's method of this name may change an array or a collection. */
  static boolean mayWrite(String method) {
    return method.matches(
        "(add|set|put|remove|retain|clear|fill|sort|reverse|copyInto|replace|compute|merge|poll|push|pop|offer).*");
  }

  /** Whether a value's text says all there is to it. */
  static boolean isPlainValue(Object value) {
    return value instanceof String
        || value instanceof Quantity
        || ClassUtils.isPrimitiveWrapper(value.getClass())
        || (value instanceof Enum<?> && isLibrary(value.getClass()))
        || value.getClass().getName().startsWith("kotlin.ranges.");
  }

  /** The contents of a library's container. */
  static Optional<List<?>> parts(Object value) throws ReflectiveOperationException {
    if (value instanceof Map<?, ?> map) {
      return Optional.of(List.of(new ArrayList<>(map.keySet()), new ArrayList<>(map.values())));
    }
    if (value.getClass().getName().equals("kotlin.Pair")) {
      return Optional.of(
          Arrays.asList(
              value.getClass().getMethod("getFirst").invoke(value),
              value.getClass().getMethod("getSecond").invoke(value)));
    }
    return value instanceof Collection<?> items
        ? Optional.of(new ArrayList<>(items))
        : Optional.empty();
  }

  boolean isReadable(Class<?> type) {
    return node(type).isPresent();
  }

  /** The user's methods that a call on {@code type} may be compiled against. */
  List<Method> find(Class<?> type, String name, String descriptor) {
    return methods(type)
        .filter(
            m ->
                m.node.name.equals(name)
                    && m.node.desc.equals(descriptor)
                    && (m.owner == type || !name.equals("<init>")))
        .toList();
  }

  /** The user's methods of a class that share a name with one of a supertype. */
  List<Method> overriding(Class<?> type) {
    Set<String> inherited =
        lineage(type)
            .skip(1)
            .flatMap(t -> Stream.of(t.getDeclaredMethods()))
            .map(java.lang.reflect.Method::getName)
            .collect(Collectors.toSet());
    return methods(type).filter(m -> inherited.contains(m.node.name)).toList();
  }

  private Stream<Method> methods(Class<?> type) {
    return lineage(type)
        .flatMap(t -> node(t).stream().flatMap(n -> n.methods.stream()).map(m -> new Method(t, m)));
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.of(
            List.<Class<?>>of(type),
            ClassUtils.getAllSuperclasses(type),
            ClassUtils.getAllInterfaces(type))
        .flatMap(List::stream);
  }

  private Optional<ClassNode> node(Class<?> type) {
    return classes.computeIfAbsent(type, UserCode::load);
  }

  private static Optional<ClassNode> load(Class<?> type) {
    // A notebook's classes, in REPL, can be redefined in place.
    if (isLibrary(type) || type.isHidden() || type.getName().startsWith("REPL.")) {
      return Optional.empty();
    }
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      if (in == null) {
        return Optional.empty();
      }
      ClassNode node = new ClassNode();
      new ClassReader(in).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return Optional.of(node);
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
