<?xml version="1.0" encoding="UTF-8"?>
<configuration xmlns="http://www.jooq.org/xsd/jooq-codegen-3.19.8.xsd">
  <logging>WARN</logging>
  <generator>
    <database>
      <inputSchema>wildset</inputSchema>
      <excludes>.*_schema_history</excludes>
      <forcedTypes>
        <forcedType>
          <name>DECIMAL_INTEGER</name>
          <includeTypes>(?i:numeric.*)</includeTypes>
        </forcedType>
      </forcedTypes>
    </database>
    <generate>
      <records>false</records>
      <indexes>false</indexes>
      <keys>false</keys>
      <relations>false</relations>
    </generate>
    <target>
      <packageName>dev.wildset.store.generated</packageName>
      <directory>target/generated-sources/jooq</directory>
    </target>
  </generator>
</configuration>
