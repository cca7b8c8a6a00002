param name string
param location string

// The identity is user-assigned, so that its roles exist before the app first starts.
resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: name
  location: location
}

output principalId string = identity.properties.principalId
