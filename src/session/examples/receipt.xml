<s:receipt xmlns:s="urn:example:shop" till="3" id="R-20871">
  <s:issued>2025-03-14T09:12:00Z</s:issued>
  <s:line quantity="2" sku="rye-450">
    Rye loaf
  </s:line>
  <s:line quantity="3" sku="oat-200">Oatcakes</s:line>
  <s:discount>0.50</s:discount>
  <s:total>12.40</s:total>
</s:receipt>
