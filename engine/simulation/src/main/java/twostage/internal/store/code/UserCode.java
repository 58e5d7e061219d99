package twostage.internal.store.code;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/** For {@link CodeFingerprint}: the bytecode of users' classes. */
final class UserCode {
  record Method(Class<?> owner, MethodNode node) {
    Class<?> resolve(String internalName) throws ClassNotFoundException {
      return Class.forName(internalName.replace('/', '.'), false, owner.getClassLoader());
    }

    /** Its instructions, without line numbers. */
    String text() {
      Textifier text = new Textifier();
      // Visiting a node makes its labels, and other threads share it.
      synchronized (node) {
        node.accept(new TraceMethodVisitor(text));
      }
      return owner.getName() + "." + node.name + node.desc + text.getText();
    }
  }

  private static final ClassValue<Optional<ClassNode>> CLASSES =
      new ClassValue<>() {
        @Override
        protected Optional<ClassNode> computeValue(Class<?> type) {
          return load(type);
        }
      };

  private UserCode() {}

  static boolean isReadable(Class<?> type) {
    return node(type).isPresent();
  }

  /** The user's methods that a call on {@code type} may be compiled against. */
  static List<Method> find(Class<?> type, String name, String descriptor) {
    return methods(type)
        .filter(
            m ->
                m.node.name.equals(name)
                    && m.node.desc.equals(descriptor)
                    && (m.owner == type || !name.equals("<init>")))
        .toList();
  }

  /** The user's methods of a class that share a name with one of a supertype. */
  static List<Method> overriding(Class<?> type) {
    Set<String> inherited =
        lineage(type)
            .skip(1)
            .flatMap(t -> Stream.of(t.getDeclaredMethods()))
            .map(java.lang.reflect.Method::getName)
            .collect(Collectors.toSet());
    return methods(type)
        .filter(m -> inherited.contains(m.node.name) && !Modifier.isStatic(m.node.access))
        .toList();
  }

  private static Stream<Method> methods(Class<?> type) {
    return lineage(type)
        .flatMap(t -> node(t).stream().flatMap(n -> n.methods.stream()).map(m -> new Method(t, m)));
  }

  /** A class and all its supertypes. */
  static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.of(
            List.<Class<?>>of(type),
            ClassUtils.getAllSuperclasses(type),
            ClassUtils.getAllInterfaces(type))
        .flatMap(List::stream);
  }

  private static Optional<ClassNode> node(Class<?> type) {
    return CLASSES.get(type);
  }

  private static Optional<ClassNode> load(Class<?> type) {
    // A notebook's classes, in REPL, can be redefined in place.
    if (PureCalls.owns(type) || type.isHidden() || type.getName().startsWith("REPL.")) {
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
