package dev.lockstep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's own functions, on rows that hang the JDK's engine or overflow its stack. */
@Tag("agent")
class SparkUnderAgentTest {
  private static SparkSession spark;

  @BeforeAll
  static void startSpark(@TempDir Path warehouse) {
    spark = LocalSpark.start(warehouse);
    // The rows depend on id, or the optimizer would match them on the driver, as constants.
    spark.sql(
        """
        CREATE TEMPORARY VIEW messages AS
        SELECT id, concat(repeat('a a', int(100000 + id)), CASE id WHEN 1 THEN '!' ELSE '' END) AS body
        FROM range(0, 2, 1, 2)
        """);
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  @Test
  void rlikeFinishes() {
    assertThat(select("body RLIKE r'^(\\w+\\s?)*$'")).containsExactly("true", "false");
    assertThat(select("body RLIKE r'(.*a){12}$'")).containsExactly("true", "false");
  }

  @Test
  void regexpReplaceFinishes() {
    assertThat(select("length(regexp_replace(body, r'^(\\w+\\s?)*$', '<$1>'))"))
        .containsExactly("3", "300004");
    assertThat(select("length(regexp_replace(body, r'(.*a){12}$', '-'))"))
        .containsExactly("1", "300004");
  }

  private static List<String> select(String expression) {
    return spark
        .sql("SELECT string(" + expression + ") FROM messages ORDER BY id")
        .as(Encoders.STRING())
        .collectAsList();
  }
}
