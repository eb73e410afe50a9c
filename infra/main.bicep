// Everything that can exist before the code does. events.bicep follows the code; deploy.sh keeps that order.

param location string = resourceGroup().location

@description('Who is told of failed runs. Without an address, the alert shows only in the portal.')
param alertEmail string = ''

@description('App settings that replace the defaults in names.json.')
param settings object = {}

@description('The most workers at once, each with 2 cores. A subscription starts with a quota of 250 cores per region.')
@minValue(1)
@maxValue(1000)
param maximumWorkers int = 40

@description('Workers kept running for orchestrations and activities. They spare a run the cold start, and are paid for while idle.')
@minValue(0)
param alwaysReady int = 0

@description('The client id of an Entra application. With it, the page and the HTTP API need a sign-in as well as a key.')
param entraClientId string = ''

@description('Sites whose pages may call the HTTP API, such as https://map.example.com.')
param allowedOrigins string[] = []

@description('Object ids of the users, groups and applications that may drop files and read results.')
param clients string[] = [deployer().objectId]

// Storage accounts and apps need names that are unique worldwide.
var name = 'hvrp${uniqueString(resourceGroup().id)}'

// User-assigned, so that its roles exist before the app first starts.
resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: name
  location: location
}

module storage 'modules/storage.bicep' = {
  params: {
    name: name
    location: location
    appPrincipalId: identity.properties.principalId
    clients: clients
  }
}

module monitoring 'modules/monitoring.bicep' = {
  params: {
    name: name
    location: location
    appPrincipalId: identity.properties.principalId
    alertEmail: alertEmail
  }
}

module app 'modules/app.bicep' = {
  params: {
    name: name
    location: location
    identityId: identity.id
    clientId: identity.properties.clientId
    endpoints: storage.outputs.endpoints
    insightsConnection: monitoring.outputs.connection
    settings: settings
    maximumWorkers: maximumWorkers
    alwaysReady: alwaysReady
    entraClientId: entraClientId
    allowedOrigins: allowedOrigins
  }
}

@description('The name of the app, and of its storage account.')
output name string = name

output accountUrl string = storage.outputs.endpoints.blob
