package twostage.internal.cells;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites a cell's classes so that every loop and call can be stopped, which no JDK after 19 can
 * do from outside, and so that {@code System.exit} ends the cell and not the session.
 */
public final class Guards {
  private static final String SELF = Type.getInternalName(Guards.class);

  /** Whether any cell was ever stopped; until then a check is one read. */
  private static volatile boolean anyStopped;

  private Guards() {}

  /** Ends a cell. An Error, so that the cell's {@code catch (Exception e)} lets it pass. */
  static final class Ended extends Error {
    private static final long serialVersionUID = 1;
    final String name;

    Ended(String name, String message) {
      super(message);
      this.name = name;
    }
  }

  static Ended interrupted() {
    return new Ended("Interrupted", "the cell was stopped; earlier variables are kept");
  }

  static void stop(Cell cell) {
    cell.stopped = true;
    anyStopped = true;
  }

  /** Called at the start of each of a cell's methods, and at each jump back. */
  public static void check() {
    if (anyStopped && Cell.current().stopped) {
      throw interrupted();
    }
  }

  /** Stands in for {@code System.exit}. */
  @SuppressWarnings("DoNotCallSuggester") // Called from rewritten code.
  public static void exit(int status) {
    throw new Ended(
        "Exit",
        "System.exit(" + status + ") ends only the cell; the session and its variables go on");
  }

  /** Stands in for {@code Runtime.exit} and {@code halt}. */
  public static void exit(Runtime unused, int status) {
    exit(status);
  }

  static byte[] guard(byte[] classFile) {
    ClassWriter writer = new ClassWriter(0);
    try {
      new ClassReader(classFile)
          .accept(
              new ClassVisitor(Opcodes.ASM9, writer) {
                @Override
                public MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    String signature,
                    String[] exceptions) {
                  return new Guarded(
                      super.visitMethod(access, name, descriptor, signature, exceptions));
                }
              },
              0);
    } catch (IllegalArgumentException e) {
      // A JDK newer than ASM: the cell still runs, and if it will not stop it is abandoned.
      return classFile;
    }
    return writer.toByteArray();
  }

  private static final class Guarded extends MethodVisitor {
    private final Set<Label> behind = new HashSet<>();

    Guarded(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    private void check() {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, SELF, "check", "()V", false);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      check();
    }

    @Override
    public void visitLabel(Label label) {
      behind.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
      if (behind.contains(label)) {
        check();
      }
      super.visitJumpInsn(opcode, label);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      Handle standIn = standIn(owner, name);
      if (standIn == null) {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      } else {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, SELF, "exit", standIn.getDesc(), false);
      }
    }

    /** A method reference, as in {@code System::exit}. */
    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      super.visitInvokeDynamicInsn(
          name,
          descriptor,
          bootstrap,
          Stream.of(arguments)
              .map(
                  a ->
                      a instanceof Handle h
                          ? Objects.requireNonNullElse(standIn(h.getOwner(), h.getName()), h)
                          : a)
              .toArray());
    }

    private static @Nullable Handle standIn(String owner, String name) {
      boolean system = owner.equals("java/lang/System") && name.equals("exit");
      boolean runtime =
          owner.equals("java/lang/Runtime") && (name.equals("exit") || name.equals("halt"));
      return system || runtime
          ? new Handle(
              Opcodes.H_INVOKESTATIC,
              SELF,
              "exit",
              system ? "(I)V" : "(Ljava/lang/Runtime;I)V",
              false)
          : null;
    }
  }
}
