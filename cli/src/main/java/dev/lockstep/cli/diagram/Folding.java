package dev.lockstep.cli.diagram;

import dev.lockstep.cli.diagram.Diagram.Arrow;
import dev.lockstep.cli.diagram.Diagram.Box;
import dev.lockstep.cli.diagram.Diagram.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Shrinks a diagram. Of a run of boxes that repeats, as an unrolled count does, the first copy
 * stays and one box stands for the rest. What is still too much to draw is cut off.
 */
public final class Folding {
  public static final int MAX_BOXES = 200;

  private static final int MIN_COPIES = 6;
  private static final int MAX_PERIOD = 64;

  private List<Box> boxes;
  // Boxes that do the same have equal keys.
  private List<Object> keys;
  private final int[] boxOfOriginal;

  /** Folds boxes in the order of a {@link Diagram}; those with equal keys do the same. */
  public Folding(List<Box> boxes, List<Object> keys) {
    this.boxes = boxes;
    this.keys = keys;
    this.boxOfOriginal = IntStream.range(0, boxes.size()).toArray();
    // Folding an inner count can leave the copies of an outer one short enough to be seen.
    for (int before = Integer.MAX_VALUE; this.boxes.size() < before; ) {
      before = this.boxes.size();
      foldRepeats();
    }
    if (this.boxes.size() > MAX_BOXES) {
      cutOff();
    }
  }

  public List<Box> boxes() {
    return boxes;
  }

  /** The box that now stands for one of those given. */
  public int boxOf(int original) {
    return boxOfOriginal[original];
  }

  /** The boxes from {@code start} up to {@code end}, to be drawn as one. */
  private record Fold(int start, int end, String label, Object key) {}

  private record Copies(int count, int period) {}

  private void foldRepeats() {
    int[] arrivals = new int[boxes.size()];
    boxes.forEach(box -> box.arrows().forEach(arrow -> arrivals[arrow.target()]++));
    List<Fold> folds = new ArrayList<>();
    for (int at = 0; at < boxes.size(); at++) {
      for (int period = 1; period <= MAX_PERIOD; period++) {
        int more = copiesAfter(at, period, arrivals);
        if (more + 1 >= MIN_COPIES) {
          String label = more + " more like " + names(boxes.subList(at, at + period));
          int end = at + (more + 1) * period;
          folds.add(new Fold(at + period, end, label, new Copies(more, period)));
          at = end - 1;
          break;
        }
      }
    }
    apply(folds);
  }

  /** How many times the boxes from {@code start} on are repeated in full. */
  private int copiesAfter(int start, int period, int[] arrivals) {
    int at = start + period;
    // An arrow into the middle of a run, as in a{9,}, must not vanish into the fold.
    while (at < boxes.size()
        && isCopy(at, period)
        && (at < start + 2 * period || arrivals[at] == arrivals[at - period])) {
      at++;
    }
    return (at - start) / period - 1;
  }

  /** Whether a box does as the one a period before, each arrow moved along or to the same exit. */
  private boolean isCopy(int box, int period) {
    List<Arrow> arrows = boxes.get(box).arrows();
    List<Arrow> models = boxes.get(box - period).arrows();
    if (!keys.get(box).equals(keys.get(box - period)) || arrows.size() != models.size()) {
      return false;
    }
    for (int i = 0; i < arrows.size(); i++) {
      int moved = arrows.get(i).target() - models.get(i).target();
      if (arrows.get(i).line() != models.get(i).line() || (moved != 0 && moved != period)) {
        return false;
      }
    }
    return true;
  }

  private static String names(List<Box> copy) {
    List<String> names = copy.stream().map(Box::name).filter(name -> !name.isEmpty()).toList();
    if (names.size() < copy.size()) {
      return "the last " + copy.size() + " boxes";
    }
    return names.get(0) + (names.size() == 1 ? "" : "\u2013" + names.get(names.size() - 1));
  }

  private void cutOff() {
    int start = MAX_BOXES - 1;
    long states = Arrays.stream(boxOfOriginal).filter(box -> box >= start).count();
    apply(List.of(new Fold(start, boxes.size(), states + " states not drawn", "cut")));
  }

  private void apply(List<Fold> folds) {
    List<List<Box>> groups = new ArrayList<>();
    List<Box> faces = new ArrayList<>();
    List<Object> newKeys = new ArrayList<>();
    int[] moved = new int[boxes.size()];
    for (int at = 0, next = 0; at < boxes.size(); ) {
      Fold fold = next < folds.size() && folds.get(next).start == at ? folds.get(next++) : null;
      List<Box> group = boxes.subList(at, fold == null ? at + 1 : fold.end);
      Arrays.fill(moved, at, at + group.size(), groups.size());
      groups.add(group);
      boolean atomic = group.stream().allMatch(Box::atomic);
      faces.add(
          fold == null ? group.get(0) : new Box("", Shape.FOLD, fold.label, atomic, List.of()));
      newKeys.add(fold == null ? keys.get(at) : fold.key);
      at += group.size();
    }
    for (int index = 0; index < faces.size(); index++) {
      Box face = faces.get(index);
      List<Arrow> arrows = arrows(groups.get(index), index, moved);
      faces.set(index, new Box(face.name(), face.shape(), face.label(), face.atomic(), arrows));
    }
    boxes = faces;
    keys = newKeys;
    Arrays.setAll(boxOfOriginal, original -> moved[boxOfOriginal[original]]);
  }

  /** The arrows of a single box, or for each box outside a fold the last arrow to it. */
  private static List<Arrow> arrows(List<Box> group, int index, int[] moved) {
    List<Arrow> all =
        group.stream()
            .flatMap(box -> box.arrows().stream())
            .map(arrow -> new Arrow(moved[arrow.target()], arrow.line()))
            .toList();
    if (group.size() == 1) {
      return all;
    }
    Map<Integer, Arrow> outward = new TreeMap<>();
    all.forEach(arrow -> outward.put(arrow.target(), arrow));
    outward.remove(index);
    return List.copyOf(outward.values());
  }
}
