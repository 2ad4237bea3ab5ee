package dev.lockstep.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles a type before and after a change, and checks what the comparison makes of it. */
class PublicApiTest {
  /** The type before, the type after, and a part of the complaint; "-" if there must be none. */
  private static final String CHANGES =
      """
      class A { public void f() {} } | class A {} | A.f(): public void
      class A { public void f() {} } | class A { protected void f() {} } | A.f(): public void
      class A { public void f() {} } | class A { public static void f() {} } | A.f(): public void
      class A { public void f() {} } | class A { public final void f() {} } | can be overridden
      class A { protected void f() {} } | class A {} | A.f(): protected void
      class A { public A(int i) {} } | class A { public A(long i) {} } | A.new(int)
      class A { public class B {} } | class A { class B {} } | A$B: public class
      class A {} | final class A {} | can be extended
      class A {} | abstract class A {} | can be instantiated
      class A {} | interface A {} | A: public class
      interface A {} | sealed interface A { record B() implements A {} } | can be extended
      interface A {} | interface A { void f(); } | must implement f()
      interface A {} | interface A extends Runnable {} | must implement run()
      interface A { default void f() {} } | interface A { void f(); } | must implement f()
      abstract class A {} | abstract class A { abstract void f(); } | must implement f()
      class A extends Error {} | class A extends Exception {} | is a Error
      class A implements Cloneable {} | class A {} | is a Cloneable
      interface A extends List<Long> {} | interface A extends List<Byte> {} | List<Long>
      interface A { int N = 1; } | interface A { int N = 2; } | A.N: has the value 1
      interface A { String S = "a"; } | interface A { String S = "b"; } | has the value a
      class A { public int n; } | class A { public final int n = 0; } | can be assigned
      enum A { X, Y } | enum A { X } | A.Y
      enum A { X, Y } | enum A { Y, X } | A.X: has the ordinal 0
      record A(int x, int y) {} | record A(int y, int x) {} | components [x, y]
      interface A { int f(); } | interface A { long f(); } | A.f(): public int
      interface A { List<Long> f(); } | interface A { List<Byte> f(); } | List<Long>
      interface A { void f(List<?> l); } | interface A { void f(List<Long> l); } | A.f(
      interface A<T> {} | interface A<T extends Number> {} | T0 extends Object
      interface A<K, V> { K f(); } | interface A<K, V> { V f(); } | A.f(): public T0
      interface A { void f(); } | interface A { void f() throws Exception; } | A.f()
      interface A { void f() throws Exception; } | interface A { void f(); } | throws Exception
      interface A { void f(int... i); } | interface A { void f(int[] i); } | varargs
      class A {} | class A { public int n; public void f() {} public class B {} } | -
      class A { void f() {} private int n; class B {} } | class A {} | -
      final class A {} | class A implements Cloneable {} | -
      class A { private A() {} } | final class A { private A() {} } | -
      class A extends Exception {} | class A extends java.io.IOException {} | -
      class A { public void f() {} } | class A extends B {} class B { public void f() {} } | -
      interface A {} | interface A { default void f() {} interface B { void g(); } } | -
      interface A { void f(); } | interface A { default void f() {} } | -
      interface A { void f(); } | interface A { void f() throws IllegalStateException; } | -
      interface A { void f(int[] i); } | interface A { void f(int... i); } | -
      interface A<T> { <U> T f(U u); } | interface A<E> { <F> E f(F f); } | -
      enum A { X } | enum A { X, Y } | -
      """;

  @TestFactory
  List<DynamicTest> onlyIncompatibleChangesAreReported(@TempDir Path folder) throws Exception {
    List<String[]> changes = CHANGES.lines().map(line -> line.split(" \\| ", -1)).toList();
    List<PublicApi> before = compile(changes, 0, folder.resolve("before"));
    List<PublicApi> after = compile(changes, 1, folder.resolve("after"));
    List<DynamicTest> tests = new ArrayList<>();
    for (int i = 0; i < changes.size(); i++) {
      String[] change = changes.get(i);
      List<String> breaks = after.get(i).breaksOf(before.get(i));
      tests.add(dynamicTest(change[0] + " to " + change[1], () -> check(breaks, change[2])));
    }
    return tests;
  }

  private static void check(List<String> breaks, String complaint) {
    if (complaint.equals("-")) {
      assertThat(breaks).isEmpty();
    } else {
      assertThat(String.join("\n", breaks)).contains(complaint);
    }
  }

  /** Gives each row a package, so that one run of the compiler serves them all. */
  private static List<PublicApi> compile(List<String[]> rows, int column, Path root)
      throws Exception {
    List<String> arguments = new ArrayList<>(List.of("-proc:none"));
    for (int i = 0; i < rows.size(); i++) {
      String source =
          "package p%d; import java.util.*; public %s".formatted(i, rows.get(i)[column]);
      Path file = Files.createDirectories(root.resolve("p" + i)).resolve("A.java");
      arguments.add(Files.writeString(file, source).toString());
    }
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));
    assertThat(status).isZero();
    List<PublicApi> apis = new ArrayList<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()})) {
      for (int i = 0; i < rows.size(); i++) {
        apis.add(PublicApi.of(root, "p" + i, loader));
      }
    }
    return apis;
  }
}
