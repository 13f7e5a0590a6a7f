<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:key name="by-status" match="order" use="@status"/>

  <xsl:template match="/orders">
    <xsl:text>status,orders,items&#10;</xsl:text>
    <!-- The first order of each status stands for its group. -->
    <xsl:for-each select="order[count(. | key('by-status', @status)[1]) = 1]">
      <xsl:sort select="@status"/>
      <xsl:variable name="group" select="key('by-status', @status)"/>
      <xsl:value-of select="concat(@status, ',', count($group), ',')"/>
      <xsl:value-of select="sum($group/line/@quantity)"/>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
