package dev.lockstep.agent;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.security.AllPermission;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent and its engine. They load lazily, in the middle of any match on any thread, so
 * they must not wait for the application's loaders, or run their code.
 */
final class AgentLoader extends ClassLoader implements Supplier<AtomicInteger> {
  static {
    registerAsParallelCapable();
  }

  private static final String STARTUP = "dev.lockstep.agent.install.Startup";

  /** The one class that the application sees too. */
  private static final Class<?> SHARED = MatchStoppedException.class;

  private final JarImage jar;
  private final ProtectionDomain domain;
  private final AtomicInteger loads = new AtomicInteger();

  private AgentLoader(JarImage jar) {
    super("lockstep-agent", null);
    this.jar = jar;
    Permissions all = new Permissions();
    all.add(new AllPermission());
    // Coverage tools pass over classes that have no code source.
    this.domain = new ProtectionDomain(null, all);
  }

  /** Called through reflection, by {@link Agent}. */
  static void start(String arguments, Instrumentation instrumentation)
      throws IOException, URISyntaxException, ReflectiveOperationException {
    File file = new File(SHARED.getProtectionDomain().getCodeSource().getLocation().toURI());
    // With the parameters of premain, the JDK reuses the code that it generated to call that.
    Class.forName(STARTUP, true, new AgentLoader(JarImage.of(file)))
        .getMethod("run", String.class, Instrumentation.class)
        .invoke(null, arguments, instrumentation);
  }

  /** The count of the classes that have been loaded, whose time is charged to no search. */
  @Override
  public AtomicInteger get() {
    return loads;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    try {
      return SHARED.getName().equals(name) ? SHARED : super.loadClass(name, resolve);
    } finally {
      loads.incrementAndGet();
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = jar.read(name.replace('.', '/') + ".class");
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length, domain);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes = jar.read(path);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }
}
