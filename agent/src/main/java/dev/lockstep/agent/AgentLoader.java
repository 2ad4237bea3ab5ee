package dev.lockstep.agent;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.security.AllPermission;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent and its engine. They load lazily, in the middle of any match on any thread, so
 * they must not wait for the application's loaders, or run their code.
 */
final class AgentLoader extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  private static final Class<?>[] SHARED = {ReentryGuard.class, MatchStoppedException.class};

  private final ZipFile jar;
  private final ProtectionDomain domain;

  private AgentLoader(ZipFile jar) {
    super("lockstep-agent", null);
    this.jar = jar;
    Permissions all = new Permissions();
    all.add(new AllPermission());
    // Coverage tools pass over classes that have no code source.
    this.domain = new ProtectionDomain(null, all);
  }

  static AgentLoader ofOwnJar() throws IOException, URISyntaxException {
    File file = new File(Agent.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return new AgentLoader(new ZipFile(file));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    for (Class<?> shared : SHARED) {
      if (shared.getName().equals(name)) {
        return shared;
      }
    }
    ReentryGuard.enter();
    try {
      return super.loadClass(name, resolve);
    } finally {
      ReentryGuard.exit();
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = read(name.replace('.', '/') + ".class");
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length, domain);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes = read(path);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  private byte @Nullable [] read(String path) {
    ZipEntry entry = jar.getEntry(path);
    if (entry == null) {
      return null;
    }
    try (InputStream in = jar.getInputStream(entry)) {
      return in.readNBytes((int) entry.getSize());
    } catch (IOException e) {
      // A LinkageError sends the pattern that needed this back to the JDK.
      throw new LinkageError("cannot read " + path + " from " + jar.getName(), e);
    }
  }
}
