package twostage.internal.store;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import twostage.internal.io.Hashes;

/**
 * The code and the values that a user's function can reach. Its fingerprint changes with them, and
 * with nothing else in the script. Whatever cannot be followed, such as a notebook's classes, a
 * call that may read a file or the clock, or state that the function changes, leaves it without
 * one.
 */
public final class Reach {
  private record FieldName(Class<?> owner, String name) {}

  private final UserCode code = new UserCode();
  private final StringBuilder seen = new StringBuilder();
  private final List<Object> objects = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final Set<MethodNode> methods = new HashSet<>();
  private final Set<FieldName> read = new LinkedHashSet<>();
  private final Set<Class<?>> written = new HashSet<>();
  private final Set<List<Object>> followed = new HashSet<>();
  private boolean complete = true;

  /** Whether any array or collection is written to. Which one is not known. */
  private boolean fillsContainers;

  private Reach() {}

  /** Follows everything from one function. */
  public static Reach from(Object function) {
    Reach reach = new Reach();
    try {
      reach.value(function);
      reach.followFields();
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      reach.complete = false;
    }
    return reach;
  }

  /** A hash of all that was reached, if that is all that the function depends on. */
  public Optional<String> fingerprint() {
    boolean changesState =
        objects.stream()
            .anyMatch(
                o ->
                    written.stream().anyMatch(type -> type.isInstance(o))
                        || (fillsContainers
                            && (o.getClass().isArray()
                                || o instanceof Collection
                                || o instanceof Map)));
    return complete && !changesState ? Optional.of(Hashes.of(seen.toString())) : Optional.empty();
  }

  /** The objects that were reached. */
  public List<Object> objects() {
    return List.copyOf(objects);
  }

  /** Reads each field that some method uses from each object that has it, until none is left. */
  private void followFields() throws ReflectiveOperationException {
    for (int before = -1; before != followed.size(); ) {
      before = followed.size();
      for (FieldName name : List.copyOf(read)) {
        for (int k = 0; k < objects.size(); k++) {
          if (name.owner.isInstance(objects.get(k)) && followed.add(List.of(k, name))) {
            seen.append('\n').append(k).append('.').append(name.name);
            value(field(name).get(objects.get(k)));
          }
        }
      }
    }
  }

  private void value(@Nullable Object value) throws ReflectiveOperationException {
    if (value == null || UserCode.isPlainValue(value)) {
      String text = value instanceof Double x ? Double.toHexString(x) : String.valueOf(value);
      seen.append(' ')
          .append(value == null ? "" : value.getClass().getName())
          .append(text.length())
          .append(':')
          .append(text);
      return;
    }
    Integer known = numbers.putIfAbsent(value, objects.size());
    if (known != null) {
      seen.append(" #").append(known);
      return;
    }
    objects.add(value);
    seen.append(' ').append(value.getClass().getName()).append('[');
    if (value.getClass().isArray()) {
      for (int k = 0; k < Array.getLength(value); k++) {
        value(Array.get(value, k));
      }
    } else if (!UserCode.isLibrary(value.getClass())) {
      instance(value.getClass());
    } else {
      Optional<List<?>> parts = UserCode.parts(value);
      complete &= parts.isPresent();
      for (Object part : parts.orElse(List.of())) {
        value(part);
      }
    }
    seen.append(']');
  }

  /**
   * Anyone may call an object's overriding methods; its others are followed where they are called.
   */
  private void instance(Class<?> type) throws ReflectiveOperationException {
    complete &= code.isReadable(type);
    for (UserCode.Method method : code.overriding(type)) {
      method(method);
    }
  }

  private void method(UserCode.Method method) throws ReflectiveOperationException {
    if (!methods.add(method.node())) {
      return;
    }
    complete &= (method.node().access & Opcodes.ACC_NATIVE) == 0;
    seen.append('\n').append(method.text());
    for (AbstractInsnNode instruction : method.node().instructions) {
      fillsContainers |=
          instruction.getOpcode() >= Opcodes.IASTORE && instruction.getOpcode() <= Opcodes.SASTORE;
      if (instruction instanceof MethodInsnNode call) {
        fillsContainers |= UserCode.mayWrite(call.name);
        call(method, call.owner, call.name, call.desc);
      } else if (instruction instanceof FieldInsnNode access) {
        access(method, access);
      } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
        for (Object argument : dynamic.bsmArgs) {
          if (argument instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
            call(method, target.getOwner(), target.getName(), target.getDesc());
          }
        }
      } else if (instruction instanceof TypeInsnNode made
          && made.getOpcode() == Opcodes.NEW
          && !UserCode.isLibrary(method.resolve(made.desc))) {
        instance(method.resolve(made.desc));
      }
    }
  }

  private void call(UserCode.Method from, String owner, String name, String descriptor)
      throws ReflectiveOperationException {
    Class<?> type = from.resolve(owner);
    List<UserCode.Method> targets = code.find(type, name, descriptor);
    complete &= !targets.isEmpty() || UserCode.isPure(type, name);
    for (UserCode.Method target : targets) {
      method(target);
    }
  }

  private void access(UserCode.Method from, FieldInsnNode access)
      throws ReflectiveOperationException {
    FieldName name = new FieldName(from.resolve(access.owner), access.name);
    if (UserCode.isLibrary(name.owner)) {
      complete &=
          access.getOpcode() != Opcodes.PUTSTATIC && UserCode.isPure(name.owner, access.name);
      return;
    }
    switch (access.getOpcode()) {
      case Opcodes.GETSTATIC -> value(field(name).get(null));
      case Opcodes.GETFIELD -> read.add(name);
      case Opcodes.PUTFIELD ->
          written.addAll(from.node().name.equals("<init>") ? List.of() : List.of(name.owner));
      default -> complete = false;
    }
  }

  private static Field field(FieldName name) throws NoSuchFieldException {
    for (Class<?> type = name.owner; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name.name)) {
          field.setAccessible(true);
          return field;
        }
      }
    }
    throw new NoSuchFieldException(name.name);
  }
}
