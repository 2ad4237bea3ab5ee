package dev.lockstep.plan;

import dev.lockstep.direct.Form;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * What a pattern has lost to the cache, held weakly. Until it is collected the pattern need not
 * build it again, and the matchers that keep it in the pattern's place share one copy.
 */
final class Evicted {
  static final Evicted NOTHING = new Evicted(new WeakReference<>(null), new WeakReference<>(null));

  private final WeakReference<Form> lastForm;
  private final WeakReference<Parts> lastParts;

  private Evicted(WeakReference<Form> lastForm, WeakReference<Parts> lastParts) {
    this.lastForm = lastForm;
    this.lastParts = lastParts;
  }

  Evicted and(Cached tier) {
    return tier instanceof DirectTier direct
        ? new Evicted(new WeakReference<>(direct.form), lastParts)
        : new Evicted(lastForm, new WeakReference<>(((AutomataTier) tier).parts));
  }

  @Nullable Form form(boolean isWhole) {
    Form form = lastForm.get();
    return form != null && form.whole == isWhole ? form : null;
  }

  @Nullable Parts parts() {
    return lastParts.get();
  }
}
