package dev.lockstep.fuzz.internal.foreign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Another program that answers requests on its standard input. It stays up between requests, and is
 * killed and started again if it takes too long over one.
 */
final class PeerProcess implements AutoCloseable {
  /** The line that ends a reply. */
  static final String END = "# end";

  private final List<String> command;
  private final String howToInstall;
  private final Duration patience;
  // One thread writes, since a peer may reply before it has read all; the other keeps the time.
  private final ScheduledThreadPoolExecutor helpers =
      new ScheduledThreadPoolExecutor(2, PeerProcess::daemon);
  private Process process;

  /**
   * Starts the program.
   *
   * @throws IllegalArgumentException if it is not installed
   */
  PeerProcess(List<String> command, String howToInstall, Duration patience) {
    this.command = command;
    this.howToInstall = howToInstall;
    this.patience = patience;
    this.process = start();
    helpers.setRemoveOnCancelPolicy(true);
  }

  /** The text of a resource that a peer is to run. */
  static String script(String name) {
    try (InputStream in = Objects.requireNonNull(PeerProcess.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The lines before {@link #END}, or nothing if the program died or had to be stopped. */
  Optional<List<String>> ask(String request) {
    if (!process.isAlive()) {
      process = start();
    }
    Process asked = process;
    helpers.execute(() -> write(asked, request));
    Future<?> alarm =
        helpers.schedule(asked::destroyForcibly, patience.toNanos(), TimeUnit.NANOSECONDS);
    Optional<List<String>> reply = read(asked.inputReader(ISO_8859_1));
    if (!alarm.cancel(false) || reply.isEmpty()) {
      stop();
    }
    return reply;
  }

  @Override
  public void close() {
    helpers.shutdownNow();
    stop();
  }

  private Process start() {
    try {
      return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot run " + command.get(0) + "; " + howToInstall + ", or choose another peer", e);
    }
  }

  private void stop() {
    process.destroyForcibly().onExit().join();
  }

  private static void write(Process process, String request) {
    try {
      OutputStream input = process.getOutputStream();
      input.write(request.getBytes(ISO_8859_1));
      input.flush();
    } catch (IOException died) {
      process.destroyForcibly();
    }
  }

  private static Optional<List<String>> read(BufferedReader output) {
    try {
      List<String> lines = new ArrayList<>();
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.equals(END)) {
          return Optional.of(lines);
        }
        lines.add(line);
      }
      return Optional.empty();
    } catch (IOException killed) {
      return Optional.empty();
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "lockstep-fuzz-peer");
    thread.setDaemon(true);
    return thread;
  }
}
