package dev.lockstep.spark;

import java.nio.file.Path;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;

/** Spark with two executor threads in this JVM. */
final class LocalSpark {
  private LocalSpark() {}

  static SparkSession start(Path warehouse) {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        // By default a stack overflow in a task ends the executor, which here is this JVM.
        .config("spark.executor.killOnFatalError.depth", 0)
        .config("spark.serializer", KryoSerializer.class.getName())
        .config("spark.ui.enabled", false)
        .config("spark.log.level", "OFF")
        .config("spark.sql.warehouse.dir", warehouse.toString())
        .getOrCreate();
  }
}
