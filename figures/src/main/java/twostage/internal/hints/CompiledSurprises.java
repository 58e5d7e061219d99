package twostage.internal.hints;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds surprises in bytecode, where the types are known. */
final class CompiledSurprises {
  private static final Pattern COPYING =
      Pattern.compile(
          "(with|then|probed|followedBy|probedBy|seeds|vary|zip|or|changed|where|meanOver|lowest|highest|derive)(\\$default)?\\(.*\\)Ltwostage/.*");

  private final Language language;
  private final List<ClassNode> nodes = new ArrayList<>();

  /** The variables whose whole number is used somewhere as any number. */
  private final Set<String> widened = new HashSet<>();

  CompiledSurprises(Language language, List<byte[]> classes) {
    this.language = language;
    for (byte[] bytes : classes) {
      ClassNode node = new ClassNode();
      new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
      nodes.add(node);
      for (MethodNode method : node.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (widens(next(instruction))) {
            variable(node, method, instruction).ifPresent(widened::add);
          }
        }
      }
    }
  }

  List<Surprise> find() {
    Set<Surprise> found = new LinkedHashSet<>();
    for (ClassNode node : nodes) {
      for (MethodNode method : node.methods) {
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions) {
          line = instruction instanceof LineNumberNode number ? number.line : line;
          String file = Objects.requireNonNullElse(node.sourceFile, "");
          AbstractInsnNode after = next(instruction);
          if ((instruction.getOpcode() == Opcodes.IDIV || instruction.getOpcode() == Opcodes.LDIV)
              && (widens(after)
                  || (stores(after)
                      && variable(node, method, after).filter(widened::contains).isPresent()))) {
            found.add(
                new Surprise(
                    file,
                    line,
                    "this divides whole numbers, which drops the fraction. Make one a decimal, as in k / 10.0; if that is meant, write Math.floorDiv(k, 10)"));
          }
          if (instruction instanceof MethodInsnNode call
              && COPYING.matcher(call.name + call.desc).matches()
              && drops(after)) {
            found.add(
                new Surprise(
                    file,
                    line,
                    Surprise.DISCARDED.formatted(
                        language.pick("val", "var"), language.pick(" { … }", "(…)"))));
          }
        }
      }
    }
    found.addAll(OutsideWrites.find(nodes));
    return List.copyOf(found);
  }

  /** The next one that does anything; at the end, the same. */
  private static AbstractInsnNode next(AbstractInsnNode instruction) {
    AbstractInsnNode next = instruction.getNext();
    while (next != null && next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next == null ? instruction : next;
  }

  private static boolean widens(AbstractInsnNode instruction) {
    return Set.of(Opcodes.I2D, Opcodes.L2D, Opcodes.I2L).contains(instruction.getOpcode())
        || (instruction instanceof MethodInsnNode call
            && call.name.equals("valueOf")
            && call.owner.matches("java/lang/(Integer|Long)"));
  }

  private static boolean stores(AbstractInsnNode instruction) {
    return Set.of(Opcodes.ISTORE, Opcodes.LSTORE, Opcodes.PUTFIELD)
        .contains(instruction.getOpcode());
  }

  /** A script keeps the value of its last line in a field that nothing reads. */
  private static boolean drops(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.POP
        || (instruction instanceof FieldInsnNode field && field.name.equals("$$result"));
  }

  private static Optional<String> variable(
      ClassNode node, MethodNode method, AbstractInsnNode instruction) {
    return Optional.ofNullable(
        instruction instanceof VarInsnNode local
            ? node.name + method.name + method.desc + local.var
            : instruction instanceof FieldInsnNode field
                ? field.owner + field.name
                : instruction instanceof MethodInsnNode call && call.name.startsWith("get")
                    ? call.owner + StringUtils.uncapitalize(call.name.substring(3))
                    : null);
  }
}
