package dev.lockstep.agent.jdk;

/**
 * A node that counts a step each time the JDK passes it. Counting reads is not enough: on {@code
 * (|)(|)(|)(?!)} the JDK tries every path and reads nothing. With one of these on each choice and
 * iteration, its work between two steps is bounded by the pattern's length.
 */
final class LockstepCheckpoint extends Pattern.Node {
  private LockstepCheckpoint(Pattern.Node target) {
    next = target;
  }

  @Override
  boolean match(Matcher matcher, int at, CharSequence text) {
    ((LockstepMeter) text).step();
    return next.match(matcher, at, text);
  }

  /** Adds checkpoints to a pattern that no other code holds, and that runs only on a meter. */
  static void addTo(Pattern pattern) {
    for (Pattern.Node node : LockstepNodes.of(pattern)) {
      if (node instanceof Pattern.Branch branch) {
        branch.conn.next = new LockstepCheckpoint(branch.conn.next);
      } else if (node instanceof Pattern.Ques option) {
        option.next = new LockstepCheckpoint(option.next);
      } else if (node instanceof Pattern.Curly repeat) {
        repeat.atom = new LockstepCheckpoint(repeat.atom);
      } else if (node instanceof Pattern.GroupCurly repeat) {
        repeat.atom = new LockstepCheckpoint(repeat.atom);
      } else if (node instanceof Pattern.Loop loop) {
        loop.body = new LockstepCheckpoint(loop.body);
      } else if (node instanceof Pattern.Behind look) {
        look.cond = new LockstepCheckpoint(look.cond);
      } else if (node instanceof Pattern.NotBehind look) {
        look.cond = new LockstepCheckpoint(look.cond);
      }
    }
  }
}
