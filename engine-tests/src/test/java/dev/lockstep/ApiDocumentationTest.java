package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class ApiDocumentationTest {
  private final List<String> undocumented = new ArrayList<>();

  @Test
  void everyPublicMemberHasAComment() throws IOException {
    File[] sources = new File("../engine/src/main/java/dev/lockstep").listFiles(File::isFile);
    assertThat(sources).isNotEmpty();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(null, files, null, null, null, files.getJavaFileObjects(sources));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          visit(Trees.instance(task), new TreePath(new TreePath(unit), type), "");
        }
      }
    }
    assertThat(undocumented).isEmpty();
  }

  private void visit(Trees trees, TreePath path, String owner) {
    Tree tree = path.getLeaf();
    boolean documented = trees.getDocComment(path) != null;
    if (tree instanceof ClassTree type && needsComment(type.getModifiers())) {
      String name = owner + type.getSimpleName();
      note(documented, name);
      type.getMembers().forEach(member -> visit(trees, new TreePath(path, member), name + "."));
    } else if (tree instanceof MethodTree method && needsComment(method.getModifiers())) {
      note(documented, owner + method.getName() + "(" + method.getParameters() + ")");
    } else if (tree instanceof VariableTree field && needsComment(field.getModifiers())) {
      note(documented, owner + field.getName());
    }
  }

  private void note(boolean documented, String name) {
    if (!documented) {
      undocumented.add(name);
    }
  }

  /** An override inherits its comment. */
  private static boolean needsComment(ModifiersTree modifiers) {
    return modifiers.getFlags().contains(Modifier.PUBLIC)
        && modifiers.getAnnotations().stream()
            .noneMatch(annotation -> annotation.getAnnotationType().toString().equals("Override"));
  }
}
