<?xml version="1.0" encoding="UTF-8"?>
<!-- Put the cursor on an instruction to light up what it wrote, or click in the output. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8"/>
  <xsl:param name="status" select="'shipped'"/>
  <xsl:param name="vat" select="0.2"/>

  <xsl:template match="/">
    <html>
      <body style="font-family: sans-serif">
        <h1><xsl:value-of select="orders/@shop"/>: <xsl:value-of select="$status"/> orders</h1>
        <xsl:apply-templates select="orders/order[@status = $status]"/>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="order">
    <h2 id="{@id}"><xsl:apply-templates select="customer"/></h2>
    <table cellpadding="4">
      <xsl:apply-templates select="line">
        <xsl:sort select="@quantity * @price" data-type="number" order="descending"/>
      </xsl:apply-templates>
    </table>
    <xsl:apply-templates select="note"/>
  </xsl:template>

  <xsl:template match="line">
    <tr>
      <td><xsl:value-of select="@quantity"/> × <xsl:value-of select="."/></td>
      <td align="right">
        <xsl:call-template name="price">
          <xsl:with-param name="net" select="@quantity * @price"/>
        </xsl:call-template>
      </td>
    </tr>
  </xsl:template>

  <!-- Only an open order has a note. -->
  <xsl:template match="note">
    <p><em><xsl:value-of select="."/></em></p>
  </xsl:template>

  <xsl:template name="price">
    <xsl:param name="net"/>
    <xsl:value-of select="format-number($net * (1 + $vat), '#,##0.00')"/>
  </xsl:template>
</xsl:stylesheet>
