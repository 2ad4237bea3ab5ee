package dev.lockstep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.reflect.ClassTag;

class SparkTest {
  private static final String WORDS = "^(?:\\w+ |-)*$";

  private static SparkSession spark;

  @BeforeAll
  static void startSpark(@TempDir Path warehouse) {
    spark = LocalSpark.start(warehouse);
    // The rows depend on id, or the optimizer would match them on the driver, as constants.
    spark.sql(
        """
        CREATE TEMPORARY VIEW messages AS
        SELECT id, concat(repeat('ab -', int(1 + 100000 * id)),
                          CASE id WHEN 2 THEN '!' WHEN 3 THEN NULL ELSE '' END) AS body
        FROM range(0, 4, 1, 4)
        """);
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  @Test
  void aPatternShippedToTasksMatchesLongRows() {
    Pattern words = Pattern.compile("^(?:\\w+ |-)*$");
    UDF1<String, Boolean> isWords = text -> text == null ? null : words.matcher(text).find();
    spark.udf().register("is_words", isWords, DataTypes.BooleanType);

    Dataset<Row> found = spark.sql("SELECT id FROM messages WHERE is_words(body)");
    assertThat(found.as(Encoders.LONG()).collectAsList()).containsExactly(0L, 1L);
    assertThat(idsWhere("NOT is_words(body)")).containsExactly(2L);
    assertThat(idsWhere("is_words(body) IS NULL")).containsExactly(3L);
  }

  @Test
  void aPatternSurvivesKryo() {
    Pattern words = Pattern.compile(WORDS, 0, Options.untrusted());
    Broadcast<Pattern> shared =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(words);
    UDF1<String, Boolean> isWords = text -> text != null && shared.value().matcher(text).find();
    spark.udf().register("is_shared_words", isWords, DataTypes.BooleanType);
    assertThat(idsWhere("is_shared_words(body)")).containsExactly(0L, 1L);

    // In one JVM a broadcast is never read back, so this takes the way to another executor.
    SerializerInstance kryo = SparkEnv.get().serializer().newInstance();
    ClassTag<Pattern> type = ClassTag.apply(Pattern.class);
    Pattern received = kryo.deserialize(kryo.serialize(words, type), type);
    assertThat(received).isNotSameAs(words);
    assertThat(received.options()).isEqualTo(Options.untrusted());
    assertThat(received.asPredicate()).accepts("ab -").rejects("ab -!");
  }

  @Test
  void rlikeOverflowsItsStackOnTheSameRows() {
    String rlike = "body RLIKE r'" + WORDS + "'";

    assertThat(idsWhere("id = 0 AND " + rlike)).containsExactly(0L);
    assertThatThrownBy(() -> idsWhere(rlike)).hasRootCauseInstanceOf(StackOverflowError.class);
  }

  private static List<Long> idsWhere(String condition) {
    return spark
        .sql("SELECT id FROM messages WHERE " + condition)
        .as(Encoders.LONG())
        .collectAsList();
  }
}
