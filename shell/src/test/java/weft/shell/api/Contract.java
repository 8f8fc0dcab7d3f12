package weft.shell.api;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What a type offers to other code and asks of it, as lines of text. A promise says what one may
 * do, such as {@code call int size()}; a duty says what a subclass must implement. A later version
 * is compatible if it keeps each promise and adds no duty.
 */
final class Contract {
  static final String DUTY = "must implement ";
  static final String EXTEND = "extend";

  private final Class<?> type;
  private final SortedSet<String> stated = new TreeSet<>();

  /** Promises that follow from a wider one, or from a supertype's own contract. */
  private final Set<String> implied = new HashSet<>();

  Contract(Class<?> type) {
    this.type = type;
    String kind = kind() + parameters(type.getTypeParameters());
    stated.add("use as " + (Modifier.isProtected(type.getModifiers()) ? "protected " : "") + kind);
    implied.add("use as protected " + kind);
    if (isExtensible()) {
      stated.add(EXTEND);
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      addConstructor(constructor);
    }
    Set<String> hidden = new HashSet<>();
    for (Class<?> owner : lineage()) {
      addSupertypes(owner);
      for (Field field : owner.getDeclaredFields()) {
        if (hidden.add(field.getName())) {
          addField(field);
        }
      }
      for (Method method : owner.getDeclaredMethods()) {
        boolean inherited = owner == type || !(owner.isInterface() && is(Modifier.STATIC, method));
        if (inherited && !opensInherited(method) && hidden.add(erasure(method))) {
          addMethod(method);
        }
      }
    }
  }

  /** Returns the lines that are worth writing down. */
  SortedSet<String> lines() {
    return stated;
  }

  boolean keeps(String promise) {
    return stated.contains(promise) || implied.contains(promise);
  }

  private String kind() {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    if (type.isEnum() || type.isRecord()) {
      return type.isEnum() ? "enum" : "record";
    }
    return type.isMemberClass() && !Modifier.isStatic(type.getModifiers())
        ? "inner class"
        : "class";
  }

  private boolean isExtensible() {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors()).anyMatch(Contract::isVisible));
  }

  /** Returns the type and its supertypes, each before those whose methods it overrides. */
  private List<Class<?>> lineage() {
    List<Class<?>> lineage = new ArrayList<>();
    for (Class<?> above = type; above != null; above = above.getSuperclass()) {
      lineage.add(above);
    }
    if (type.isInterface()) {
      lineage.add(0, Object.class);
    }
    for (int at = 0; at < lineage.size(); at++) {
      lineage.addAll(List.of(lineage.get(at).getInterfaces()));
    }
    // Of an interface that is reached twice, the later place is behind all that extend it.
    Set<Class<?>> ordered = new LinkedHashSet<>();
    for (Class<?> above : lineage) {
      ordered.remove(above);
      ordered.add(above);
    }
    return List.copyOf(ordered);
  }

  private void addSupertypes(Class<?> owner) {
    List<Class<?>> raw = new ArrayList<>(List.of(owner.getInterfaces()));
    List<Type> generic = new ArrayList<>(List.of(owner.getGenericInterfaces()));
    if (owner.getSuperclass() != null) {
      raw.add(owner.getSuperclass());
      generic.add(owner.getGenericSuperclass());
    }
    for (int at = 0; at < raw.size(); at++) {
      Class<?> above = raw.get(at);
      boolean given = above == Object.class || above == Record.class || above == Enum.class;
      if (Build.isVisible(above) && !given) {
        linesOf(owner).add("pass as " + name(generic.get(at)));
      }
    }
  }

  private void addConstructor(Constructor<?> constructor) {
    if (isVisible(constructor)) {
      String signature = signature(constructor, "");
      if (isExtensible()) {
        promise(stated, "super" + signature);
      }
      if (is(Modifier.PUBLIC, constructor) && !Modifier.isAbstract(type.getModifiers())) {
        promise(stated, "new" + signature);
      }
    }
  }

  private void addField(Field field) {
    if (isVisible(field)) {
      String declaration = name(field.getGenericType()) + " " + field.getName();
      allow("read", field, declaration);
      if (!is(Modifier.FINAL, field)) {
        allow("write", field, declaration);
      }
    }
  }

  private void addMethod(Method method) {
    boolean open = isExtensible() && !method.isSynthetic();
    if (open && is(Modifier.ABSTRACT, method) && method.getDefaultValue() == null) {
      stated.add(DUTY + erasure(method));
    }
    if (isVisible(method)) {
      String declaration =
          signature(method, name(method.getGenericReturnType()) + " " + method.getName());
      allow("call", method, declaration);
      if (open && !is(Modifier.FINAL | Modifier.STATIC, method)) {
        // An override must be as visible as the method, so a wider method breaks it.
        String access = is(Modifier.PROTECTED, method) ? "protected " : "";
        promise(linesOf(method), "override " + access + declaration);
      }
    }
  }

  private void allow(String use, Member member, String declaration) {
    String full = (is(Modifier.STATIC, member) ? "static " : "") + declaration;
    if (is(Modifier.PUBLIC, member)) {
      promise(linesOf(member), use + " " + full);
      promise(implied, use + " protected " + full);
    } else {
      promise(isExtensible() ? linesOf(member) : implied, use + " protected " + full);
    }
  }

  private void promise(Set<String> lines, String line) {
    lines.add(line);
    implied.add(line.replace("...", "[]"));
  }

  private Set<String> linesOf(Member member) {
    boolean everyObjectHasIt =
        member instanceof Method method
            && Set.of("toString()", "hashCode()", "equals(Object)").contains(erasure(method));
    return everyObjectHasIt ? implied : linesOf(member.getDeclaringClass());
  }

  /** What comes from Java's own types goes without saying. */
  private Set<String> linesOf(Class<?> owner) {
    return owner.getName().startsWith("weft.") ? stated : implied;
  }

  /** Tells a bridge that only passes a call upwards from one that stands for an override. */
  private static boolean opensInherited(Method method) {
    return method.isBridge()
        && Arrays.stream(method.getDeclaringClass().getDeclaredMethods())
            .noneMatch(
                other ->
                    !other.isBridge()
                        && other.getName().equals(method.getName())
                        && other.getParameterCount() == method.getParameterCount()
                        && !erasure(other).equals(erasure(method)));
  }

  private static String signature(Executable code, String head) {
    String generic = parameters(code.getTypeParameters());
    String operands = names(code.getGenericParameterTypes(), ", ");
    Type[] checked =
        Arrays.stream(code.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .sorted((one, other) -> one.getName().compareTo(other.getName()))
            .toArray(Type[]::new);
    return (generic.isEmpty() ? "" : generic + " ")
        + head
        + "("
        + (code.isVarArgs() ? operands.replaceAll("\\[]$", "...") : operands)
        + ")"
        + (checked.length == 0 ? "" : " throws " + names(checked, ", "));
  }

  private static String erasure(Method method) {
    return method.getName() + "(" + names(method.getParameterTypes(), ", ") + ")";
  }

  private static String parameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String between) {
    return Arrays.stream(types).map(Contract::name).collect(joining(between));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
  }

  private static boolean isVisible(Member member) {
    return Build.isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean is(int anyOf, Member member) {
    return (member.getModifiers() & anyOf) != 0;
  }
}
