package dev.lockstep.plan;

/** Something that a pattern keeps between calls for as long as the {@link SharedCache} allows. */
abstract class Cached {
  /** What it is charged. The cache holds this, and not the owner, so that a pattern can die. */
  static final class Charge {
    final CacheAccount account;
    final boolean isForForm;
    long bytes;

    /** Read without the lock only to spare work, since a closed charge refuses every change. */
    boolean isClosed;

    Charge(CacheAccount account, boolean isForForm) {
      this.account = account;
      this.isForForm = isForForm;
    }
  }

  final Charge charge;

  Cached(CacheAccount account, boolean isForm) {
    this.charge = new Charge(account, isForm);
  }

  /** Says whether it has been used since this was last asked. */
  abstract boolean takeMark();

  /** Makes the pattern let go of it. It takes no lock, and calls in progress go on using it. */
  abstract void evict();
}
