/** Runs the patterns of networknt's json-schema-validator on Lockstep. */
module dev.lockstep.jsonschema {
  requires transitive com.networknt.schema;
  requires transitive dev.lockstep;

  exports dev.lockstep.jsonschema;
}
