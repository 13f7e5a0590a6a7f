<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron">
  <pattern>
    <rule context="delivery[@limit]">
      <let name="total" value="sum(crate/@weight)"/>
      <assert test="$total &lt;= @limit" id="overweight">
        The crates weigh <value-of select="$total"/> kg,
        and the limit is <value-of select="@limit"/> kg.
      </assert>
    </rule>
    <rule context="crate">
      <report test="@weight > 25" role="info">
        Crate <value-of select="@id"/> takes two people to lift.
      </report>
    </rule>
  </pattern>
</schema>
