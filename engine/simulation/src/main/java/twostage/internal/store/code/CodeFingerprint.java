package twostage.internal.store.code;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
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
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import twostage.base.Hashes;

/**
 * The code and the values that a user's function can reach. It has a fingerprint only if all of
 * that is accounted for: the user's own bytecode, and values and calls that {@link PureCalls}
 * vouches for. Anything else, such as a notebook's classes, a map with a default, a call that may
 * read the clock, or state that the function changes, leaves it without one.
 */
public final class CodeFingerprint {
  private record FieldName(Class<?> owner, String name) {}

  private static final Set<String> BOOTSTRAPS =
      Set.of("java/lang/invoke/LambdaMetafactory", "java/lang/invoke/StringConcatFactory");

  /** Raise the number when a kind of difference turns out to have been missed. */
  private final StringBuilder seen = new StringBuilder("reach 2");

  private final Set<Class<?>> types = new HashSet<>();
  private final List<Object> objects = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final Set<MethodNode> methods = new HashSet<>();
  private final Set<FieldName> read = new LinkedHashSet<>();
  private final Set<Class<?>> written = new HashSet<>();
  private final Set<List<Object>> followed = new HashSet<>();
  private boolean complete = true;

  /** Whether any array or collection is written to. Which one is not known. */
  private boolean fillsContainers;

  private CodeFingerprint() {}

  /** Follows everything from one function. */
  public static CodeFingerprint from(Object function) {
    CodeFingerprint reach = new CodeFingerprint();
    try {
      reach.value(function);
      reach.followFields();
    } catch (ReflectiveOperationException
        | LinkageError
        | StackOverflowError
        | RuntimeException e) {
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

  @SuppressWarnings("EnumOrdinal") // The user's code may use it.
  private void value(@Nullable Object value) throws ReflectiveOperationException {
    Optional<String> text = value == null ? Optional.of("") : PureCalls.text(value);
    if (value == null || text.isPresent()) {
      seen.append(' ')
          .append(value == null ? "" : value.getClass().getName())
          .append(text.orElseThrow().length())
          .append(':')
          .append(text.orElseThrow());
      return;
    }
    Integer known = numbers.putIfAbsent(value, objects.size());
    if (known != null) {
      seen.append(" #").append(known);
      return;
    }
    objects.add(value);
    seen.append(' ').append(value.getClass().getName()).append('[');
    mention(value.getClass());
    if (value.getClass().isArray()) {
      for (int k = 0; k < Array.getLength(value); k++) {
        value(Array.get(value, k));
      }
    } else if (!PureCalls.owns(value.getClass())) {
      seen.append(
          value instanceof Enum<?> constant ? constant.name() + " " + constant.ordinal() : "");
      instance(value.getClass());
    } else {
      complete &= PureCalls.isItsParts(value);
      for (Object part : PureCalls.parts(value)) {
        value(part);
      }
    }
    seen.append(']');
  }

  /**
   * Anyone may call an object's overriding methods; its others are followed where they are called.
   */
  private void instance(Class<?> type) throws ReflectiveOperationException {
    Class<?> base = type;
    while (!PureCalls.owns(base)) {
      base = base.getSuperclass();
    }
    complete &=
        PureCalls.isPlainBase(base)
            && UserCode.lineage(type).allMatch(t -> PureCalls.owns(t) || UserCode.isReadable(t));
    mention(type);
    for (UserCode.Method method : UserCode.overriding(type)) {
      method(method);
    }
  }

  /** Type tests, casts and calls all depend on a class's supertypes. */
  private void mention(Class<?> type) {
    if (type.isArray()) {
      mention(type.getComponentType());
    } else if (!PureCalls.owns(type) && types.add(type)) {
      seen.append('\n').append(UserCode.lineage(type).map(Class::getName).toList());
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

        call(method, call.owner, call.name, call.desc);
      } else if (instruction instanceof FieldInsnNode access) {
        access(method, access);
      } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
        complete &= BOOTSTRAPS.contains(dynamic.bsm.getOwner());
        for (Object argument : dynamic.bsmArgs) {
          if (argument instanceof Handle target) {
            complete &= target.getTag() >= Opcodes.H_INVOKEVIRTUAL;
            call(method, target.getOwner(), target.getName(), target.getDesc());
          }
        }
      } else if (instruction instanceof TypeInsnNode named) {
        mention(method.resolve(named.desc));
      } else if (instruction instanceof LdcInsnNode constant) {
        complete &=
            constant.cst instanceof Number
                || constant.cst instanceof String
                || constant.cst instanceof Type;
      }
    }
  }

  private void call(UserCode.Method from, String owner, String name, String descriptor)
      throws ReflectiveOperationException {
    Class<?> type = from.resolve(owner);
    List<UserCode.Method> targets = UserCode.find(type, name, descriptor);
    if (targets.isEmpty()) {
      complete &= PureCalls.isPure(type, name);
      fillsContainers |= !PureCalls.readsOnly(type, name);
    } else if (name.equals("<init>")) {
      instance(type);
    }
    for (UserCode.Method target : targets) {
      method(target);
    }
  }

  private void access(UserCode.Method from, FieldInsnNode access)
      throws ReflectiveOperationException {
    FieldName name = new FieldName(from.resolve(access.owner), access.name);
    if (PureCalls.owns(name.owner)) {
      complete &=
          access.getOpcode() != Opcodes.PUTSTATIC && PureCalls.isPure(name.owner, access.name);
      return;
    }
    switch (access.getOpcode()) {
      case Opcodes.GETSTATIC -> value(field(name).get(null));
      case Opcodes.GETFIELD -> read.add(name);
      case Opcodes.PUTFIELD ->
          written.addAll(
              Modifier.isFinal(field(name).getModifiers())
                  ? List.of()
                  : List.of(field(name).getDeclaringClass()));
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
