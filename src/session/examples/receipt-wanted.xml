<receipt xmlns="urn:example:shop" id="R-..." any="">
  <issued>...</issued>
  <line sku="rye-450" quantity="2">Rye loaf</line>
  <line sku="oat-200" quantity="1">Oatcakes</line>
  <total currency="EUR">12.40</total>
</receipt>
