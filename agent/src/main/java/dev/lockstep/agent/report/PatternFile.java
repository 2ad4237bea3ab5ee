package dev.lockstep.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.agent.settings.WrongArgument;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Appends each distinct use of a pattern to a file, as a line of JSON. A search is written at once,
 * so that it survives a kill. That a pattern was never searched with is known only at exit.
 */
public final class PatternFile implements Runnable {
  static final int MAX_BYTES = 32 << 20;
  static final int MAX_ENTRIES = 100_000;
  static final int MAX_WAITING_CHARS = 2 << 20;

  private final File file;
  private final OutputStream out;
  private final Log log;

  // Both hold hashes: of the lines in the file, and of the patterns that need no "compile" line.
  private final Set<Long> lines = new HashSet<>();
  private final Set<Long> patterns = new HashSet<>();

  /** The lines of the patterns that have only been compiled, the oldest first. */
  private final Map<Long, String> waiting = new LinkedHashMap<>();

  private int waitingChars;
  private volatile boolean isClosed;

  private PatternFile(File file, Log log) throws IOException {
    this.file = file;
    this.out = new FileOutputStream(file, true);
    this.log = log;
    if (file.length() > 0 && file.length() < MAX_BYTES) {
      readEarlierRuns();
    }
  }

  public static PatternFile open(String path, Log log) {
    try {
      return new PatternFile(new File(path), log);
    } catch (IOException e) {
      throw new WrongArgument(
          "recordPatterns=" + path, "the file cannot be written: " + e.getMessage());
    }
  }

  private void readEarlierRuns() throws IOException {
    try (BufferedReader in = new BufferedReader(new FileReader(file, UTF_8));
        RandomAccessFile end = new RandomAccessFile(file, "r")) {
      for (String line; lines.size() < MAX_ENTRIES && (line = in.readLine()) != null; ) {
        lines.add(LogText.hash(line));
      }
      end.seek(end.length() - 1);
      if (end.read() != '\n') {
        out.write('\n');
      }
    }
  }

  public void finishAtExit() {
    Runtime.getRuntime().addShutdownHook(new Thread(this, "lockstep-patterns"));
  }

  /** Whether it still takes entries, which spares a caller the walk of its stack if not. */
  public boolean isOpen() {
    return !isClosed;
  }

  public synchronized void addCompile(String source, int flags, String caller) {
    long key = LogText.hash(source) + flags;
    if (isOpen() && !patterns.contains(key) && !waiting.containsKey(key)) {
      String line = line(source, flags, "compile", caller);
      waiting.put(key, line);
      waitingChars += line.length();
      writeWaitingDownTo(MAX_WAITING_CHARS);
    }
  }

  public synchronized void addSearch(String source, int flags, String call, String caller) {
    long key = LogText.hash(source) + flags;
    String compiled = waiting.remove(key);
    waitingChars -= compiled == null ? 0 : compiled.length();
    write(key, line(source, flags, call, caller));
  }

  @Override
  public synchronized void run() {
    writeWaitingDownTo(0);
  }

  private void writeWaitingDownTo(int chars) {
    Iterator<Map.Entry<Long, String>> oldest = waiting.entrySet().iterator();
    while (waitingChars > chars) {
      Map.Entry<Long, String> entry = oldest.next();
      write(entry.getKey(), entry.getValue());
      waitingChars -= entry.getValue().length();
      oldest.remove();
    }
  }

  private void write(long pattern, String line) {
    if (isClosed) {
      return;
    }
    patterns.add(pattern);
    if (!lines.add(LogText.hash(line))) {
      return;
    } else if (lines.size() > MAX_ENTRIES || file.length() + line.length() >= MAX_BYTES) {
      close("it is full");
      return;
    }
    try {
      // One write for a line keeps it whole if several JVMs share the file.
      out.write((line + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      close(e.toString());
    }
  }

  private void close(String why) {
    isClosed = true;
    lines.clear();
    patterns.clear();
    log.line("no more patterns are recorded in " + file + ": " + why);
  }

  private static String line(String source, int flags, String call, String caller) {
    return ("{\"pattern\":" + quoted(source) + ",\"flags\":" + flags)
        + (",\"call\":" + quoted(call) + ",\"caller\":" + quoted(caller) + "}");
  }

  private static String quoted(String text) {
    return "\"" + LogText.printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + "\"";
  }
}
