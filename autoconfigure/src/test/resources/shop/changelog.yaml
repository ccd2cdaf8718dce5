databaseChangeLog:
  - changeSet:
      id: shop
      author: test
      changes:
        - sqlFile:
            path: shop/V1__shop.sql
