package twostage.internal.store;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Whether a script's code can know anything but its own text and what our readers give it. Like
 * {@link Library}, it lists what is known to be safe, so that a gap costs time and never gives a
 * stale figure.
 */
public final class ClosedCode {
  private static final Pattern SAFE =
      Library.list(
          """
      twostage.(dsl|settings|results|figures|spikes|fit|analysis|theory|InputException).*
      java.lang.(Math|StrictMath|Object|Enum|String|StringBuilder|CharSequence|Iterable|Comparable|\\w+Exception|\\w*Error)..*
      java.lang.(Number|Double|Float|Integer|Long|Short|Byte|Character|Boolean).(?!get).*
      java.lang.invoke.(LambdaMetafactory|StringConcatFactory)..*
      java.util.(List|ArrayList|Collection|Set|Iterator|ListIterator|Map|Map$Entry|Arrays|Comparator|Optional\\w*)..*
      java.util.(LinkedHashMap|LinkedHashSet|SortedMap|SortedSet|NoSuchElementException|function)..*
      kotlin.(Unit|Pair|Triple|TuplesKt|NoWhenBranchMatchedException)..*
      kotlin.(math|ranges|collections|comparisons|sequences|text|internal|jvm.functions|jvm.internal)..*
      kotlin.script.experimental.jvm.RunnerKt.runCompiledScript
      tech.tablesaw.(api|columns|selection|aggregate)..*
      """);

  /** Among those: chance, unless it is our own and so seeded, and what is done for its effect. */
  private static final Pattern UNSAFE =
      Pattern.compile(
          "(?i)(?!twostage).*\\.[^.]*(random|shuffle|sample(N|X|Split))[^.]*|.*\\.[^.]*(write|print|hashCode)[^.]*");

  private ClosedCode() {}

  /** Takes all the classes of a script and its imports. */
  public static boolean isClosed(List<byte[]> classes) {
    List<ClassReader> readers = classes.stream().map(ClassReader::new).toList();
    Set<String> own = readers.stream().map(ClassReader::getClassName).collect(Collectors.toSet());
    Set<String> used = new HashSet<>();
    MethodVisitor uses =
        new MethodVisitor(Opcodes.ASM9) {
          private void use(String owner, String name) {
            if (!own.contains(owner) && !owner.startsWith("[")) {
              used.add(owner.replace('/', '.') + "." + name);
            }
          }

          @Override
          public void visitMethodInsn(
              int opcode, String owner, String name, String type, boolean isInterface) {
            use(owner, name);
          }

          @Override
          public void visitFieldInsn(int opcode, String owner, String name, String type) {
            use(owner, name);
          }

          @Override
          public void visitInvokeDynamicInsn(
              String name, String type, Handle bootstrap, Object... arguments) {
            Stream.concat(Stream.of(bootstrap), Stream.of(arguments))
                .filter(Handle.class::isInstance)
                .map(Handle.class::cast)
                .forEach(handle -> use(handle.getOwner(), handle.getName()));
          }
        };
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] thrown) {
            return uses;
          }
        };
    readers.forEach(
        reader -> reader.accept(methods, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
    return used.stream()
        .allMatch(member -> SAFE.matcher(member).matches() && !UNSAFE.matcher(member).matches());
  }
}
